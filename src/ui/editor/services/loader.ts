/** The editor's services are fetched when the user first turns to the code, or when a link asks for hints in it. */
import { type EditorView, ViewPlugin } from "@codemirror/view";
import { LIFETIMES_PANEL, TYPES_PANEL } from "../../state/editing";
import { getState, usePlayground, type State } from "../../state/store";

let hasLoaded = false;

function wantsHints({ lesson: { panels } }: State): boolean {
  return panels.includes(TYPES_PANEL) || panels.includes(LIFETIMES_PANEL);
}

/** Each file that is opened has an editor state, and so a loader, of its own. */
class Loader {
  private isWanted = true;
  private isGone = false;
  private readonly unsubscribe = usePlayground.subscribe((state) => wantsHints(state) && this.load());

  constructor(private readonly view: EditorView) {
    if (hasLoaded || wantsHints(getState())) this.load();
  }

  load(): void {
    if (!this.isWanted) return;
    this.isWanted = false;
    import(".").then(
      ({ addServices }) => {
        hasLoaded = true;
        if (!this.isGone) addServices(this.view);
      },
      // The editor works without them, so a failure is only a reason to try again later.
      () => (this.isWanted = true),
    );
  }

  destroy(): void {
    this.isGone = true;
    this.unsubscribe();
  }
}

function load(this: Loader): void {
  this.load();
}

export const servicesOnDemand = ViewPlugin.fromClass(Loader, { eventObservers: { pointerenter: load, focus: load } });
