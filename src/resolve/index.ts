export { CrateDefs, type CrateInfo } from "./crate";
export { checkImports } from "./imports";
export { langAdt, langItem, langTrait, standardLibrary } from "./library";
export type { NameProblem, NameProblems } from "./problems";
