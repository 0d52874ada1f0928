import { asSet, encodeFragment, LINK_PROBLEMS, type Lesson } from "../../link";
import { previewLink, showInAddressBar, siteUrl } from "./navigation";
import { getState, notify, setState } from "./store";

/** Gives undefined for a lesson that is too large for a link. */
export function permalink(lesson: Lesson, query = ""): string | undefined {
  const encoded = encodeFragment(lesson);
  return "fragment" in encoded ? siteUrl() + query + encoded.fragment : undefined;
}

export function share(): void {
  const link = permalink(getState().lesson);
  if (!link) return notify(`${LINK_PROBLEMS["too-large"]} Save it as a file instead.`);
  showInAddressBar(link);
  setState({ dialog: "share" });
}

export function previewAsStudent(): void {
  const encoded = encodeFragment(asSet(getState().lesson));
  if ("problem" in encoded) notify(LINK_PROBLEMS[encoded.problem]);
  else previewLink(encoded.fragment);
}
