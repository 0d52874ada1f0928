/** What `#[test]` may stand on. */
import type { Item } from "../ast";
import type { Context } from "../context";
import type { Container } from "./items";

export function checkTest(context: Context, item: Item, container: Container): void {
  const named = (name: string) => item.attributes.find((attribute) => attribute.name === name);
  const test = named("test");
  if (!test) return;
  const { span } = item;
  if (item.kind !== "fn" || container !== "module") context.report("misplaced-test", test.span);
  else if (item.isUnsafe) context.report("unfit-test", span, "unsafe");
  else if (item.result && named("should_panic")) context.report("unfit-test", span, "result");
  else if (item.params.length > 0) context.report("unfit-test", span, "parameters");
  else if (item.generics.params.some(({ kind }) => kind !== "lifetime")) context.report("unfit-test", span, "generics");
}
