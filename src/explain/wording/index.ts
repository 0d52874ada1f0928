/** The code and the words of each kind of problem. */
import { expressionWording } from "./expressions";
import { itemWording } from "./items";
import { nameWording } from "./names";
import { pathWording } from "./paths";
import { patternWording } from "./patterns";
import { unsafeWording } from "./unsafe";

export { Site } from "../sites/site";
export { syntaxLabels } from "../syntax-labels";
export { syntaxWording } from "../syntax-wording";
export { isAboutThreads } from "./threads";

export const typeWording = {
  ...nameWording,
  ...pathWording,
  ...expressionWording,
  ...patternWording,
  ...itemWording,
  ...unsafeWording,
};
