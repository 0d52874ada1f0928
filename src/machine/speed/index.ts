export { beginRun, endRun, notice, THRESHOLDS } from "./hot-spots";
