export { type Analysis, type AnalysisOptions, analyse } from "./analyse";
