export { beginRun, notice, THRESHOLDS } from "./hot-spots";
