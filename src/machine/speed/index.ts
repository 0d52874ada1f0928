export { inlinerFor } from "./inline";
export { compileSuperblock } from "./superblocks";
