/** The common cases of the few natives that inner loops are made of. `emit.ts` says what the text may use. */
import type { CallSite } from "../natives/native";
import { BUFFER, CAPACITY, LENGTH, NONE, SOME } from "../natives/values";
import type { ShapeOf } from "../compile/shape";

/** `pointer` names the class, and `call` is a statement that runs the native itself. */
type Template = (site: CallSite, pointer: string, call: string) => string | undefined;

/** Puts the fields of the first argument's target at `b[c]` and after. */
function openReceiver({ args: [self] }: CallSite): string {
  return `a = slots[${self}]; b = a.slots; c = a.offset;`;
}

const TEMPLATES: Record<string, Template | undefined> = {
  slice_len: ({ args: [self], result }) => `slots[${result}] = slots[${self}].meta;`,

  vec_len: (site) => `${openReceiver(site)} slots[${site.result}] = b[c + ${LENGTH}];`,

  vec_contents: (site, pointer) => `${openReceiver(site)} a = b[c + ${BUFFER}];
    slots[${site.result}] = new ${pointer}(a.slots, a.offset, b[c + ${LENGTH}], a.allocation);`,

  vec_index(site, pointer, call) {
    const index = `slots[${site.args[1]}]`;
    return `${openReceiver(site)} a = b[c + ${BUFFER}];
      if (${index} >= b[c + ${LENGTH}]) ${call}
      else slots[${site.result}] = new ${pointer}(a.slots, a.offset + ${index} * ${site.types[0].size}, undefined, a.allocation);`;
  },

  vec_push(site, _, call) {
    if (site.types[0].size > 1) return undefined;
    return `${openReceiver(site)} a = b[c + ${BUFFER}];
      if (b[c + ${LENGTH}] >= b[c + ${CAPACITY}]) ${call}
      else a.slots[a.offset + b[c + ${LENGTH}]++] = slots[${site.args[1]}];`;
  },

  string_push(site, _, call) {
    const character = `slots[${site.args[1]}]`;
    return `${openReceiver(site)} a = b[c + ${BUFFER}];
      if (${character} >= 0x80 || b[c + ${LENGTH}] >= b[c + ${CAPACITY}]) ${call}
      else a.slots[a.offset + b[c + ${LENGTH}]++] = ${character};`;
  },

  range_next: (site, _, call) => `${openReceiver(site)} a = b[c];
    if (a >= b[c + 1]) slots[${site.result}] = ${NONE};
    else if (typeof a !== "number" || a === ${Number.MAX_SAFE_INTEGER}) ${call}
    else { b[c] = a + 1; slots[${site.result}] = ${SOME}; slots[${site.result + 1}] = a; }`,
};

export function emitNative({ name, site }: ShapeOf<"native">, pointer: string, call: string): string | undefined {
  return TEMPLATES[name]?.(site, pointer, call);
}
