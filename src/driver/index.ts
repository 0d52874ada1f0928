export { type Analysis, type AnalysisOptions, analyse } from "./analyse";
export { docTestsOf } from "./doc-tests";
export { type TestCase, testsOf } from "./tests";
export { withLazyWarnings } from "./warnings";
