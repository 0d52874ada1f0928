export { BadPackage, type PackageProblem, type PackageProblems } from "./problems";
export { type BuildOptions, type Unit, unitsOf } from "./units";
