export { annotate, permissionsAt } from "./annotations";
export type { Annotations, ImplicitOperation, LoanBar, VariablePermissions } from "./annotations";
