/** Repairs of a call of what cannot be called. */
import type { GenericParam } from "../../../types/type";
import type { Site } from "../../sites/site";
import type { Syntax } from "../../sites/syntax-index";
import { peeled } from "../../sites/types";
import { addBound } from "../derives";
import { insert, replace } from "../edits";
import { type Offers, type Repairs, fallbacks, offer } from "./offer";
import { plain, put, spell } from "./writing";

/** The result of the call is not known, so the likely ones are tried. */
function makeCallable(site: Site, call: Syntax<"call">, param: GenericParam): Offers {
  const inputs = call.args.map((arg) => spell(site, site.typeOf(arg)));
  const returned = site.fn?.item.result ? [site.textOf(site.fn.item.result)] : [];
  const isStatement = site.holderOf(call).statement?.kind === "expr";
  const results = isStatement ? [""] : [...returned, ...inputs.slice(0, 1), "bool"].map((type) => ` -> ${type}`);
  const bounds = results.flatMap((result) => ["Fn", "FnMut"].map((trait) => `${trait}(${inputs.join(", ")})${result}`));
  return fallbacks(bounds.map((bound) => offer(`Add the bound \`${param.name}: ${bound}\``, addBound(param, bound))));
}

export const callRepairs: Repairs = {
  "explicit-destructor": (site) => {
    const call = site.around("methodCall");
    return [call && offer("Call the function `drop`", put(site, call, plain(`drop(${site.textOf(call.receiver)})`)))];
  },
  "not-callable": (site) => {
    const call = site.expr && site.holderOf(site.expr).parent;
    if (call?.kind !== "call") return [];
    const parentheses = { from: call.callee.span.to, to: call.span.to };
    const callee = peeled(site.typeOf(call.callee));
    if (callee.kind === "param") return makeCallable(site, call, callee.def);
    const [argument] = call.args;
    if (!argument) return [offer("Remove the `()`", replace(parentheses, ""))];
    return [
      offer("Index it with `[ ]`", replace(parentheses, `[${site.textOf(argument)}]`)),
      offer("Multiply with `*`", insert(parentheses.from, " * ")),
    ];
  },
};
