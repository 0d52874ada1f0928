/** What kind of function a test may be. */
import type { Item } from "../ast";
import type { Context } from "../context";

export function checkTest(context: Context, item: Item): void {
  const named = (name: string) => item.attributes.find((attribute) => attribute.name === name);
  if (item.kind !== "fn" || !named("test")) return;
  const { span } = item;
  if (item.isUnsafe) context.report("unfit-test", span, "unsafe");
  else if (item.result && named("should_panic")) context.report("unfit-test", span, "result");
  else if (item.params.length > 0) context.report("unfit-test", span, "parameters");
  else if (item.generics.params.some(({ kind }) => kind !== "lifetime")) context.report("unfit-test", span, "generics");
}
