import { X } from "lucide-react";
import { lazy, Suspense, useEffect, useRef, type ComponentType } from "react";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { setState, usePlayground, type DialogName } from "../state/store";

/** A modal dialog fills the middle of the page. Any other hangs from the header, and a click outside closes it. */
const DIALOGS: Record<DialogName, { title: string; modal: boolean; Content: ComponentType }> = {
  examples: { title: "Examples", modal: true, Content: lazy(() => import("./Examples")) },
  work: { title: "My work", modal: true, Content: lazy(() => import("../work/MyWork")) },
  worksheet: { title: "Worksheet", modal: true, Content: lazy(() => import("../worksheet/Builder")) },
  contents: { title: "Lessons", modal: true, Content: lazy(() => import("../worksheet/Contents")) },
  class: { title: "Mark hand-ins", modal: true, Content: lazy(() => import("../worksheet/ClassMarks")) },
  rules: { title: "Rules", modal: true, Content: lazy(() => import("./Rules")) },
  source: { title: "Source of the rule", modal: true, Content: lazy(() => import("./RuleSource")) },
  explain: { title: "Error codes", modal: true, Content: lazy(() => import("../explain/Explain")) },
  prove: { title: "Prove and explore", modal: true, Content: lazy(() => import("../prove/Prove")) },
  help: { title: "Help", modal: true, Content: lazy(() => import("./Help")) },
  share: { title: "Pass it on", modal: false, Content: lazy(() => import("./Share")) },
  file: { title: "File", modal: false, Content: lazy(() => import("./FileMenu")) },
  options: { title: "Options", modal: false, Content: lazy(() => import("./Options")) },
};

function Dialog({ name }: { name: DialogName }) {
  const { title, modal, Content } = DIALOGS[name];
  const element = useRef<HTMLDialogElement>(null);
  const close = (): void => setState((state) => (state.dialog === name ? { dialog: undefined } : state));

  useEffect(() => {
    const opener = document.activeElement;
    const dialog = element.current!;
    if (modal && !dialog.open) dialog.showModal();
    if (!modal) dialog.togglePopover(true);
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, [modal]);

  return (
    <dialog
      ref={element}
      className={`${modal ? "modal" : "sheet"} dialog-${name}`}
      aria-label={title}
      popover={modal ? undefined : "auto"}
      onClose={close}
      onToggle={(event) => event.target === element.current && event.newState === "closed" && close()}
      onMouseDown={(event) => modal && event.target === element.current && close()}
    >
      <div className="dialog-head">
        <h2>{title}</h2>
        <button className="quiet" aria-label="Close" onClick={close}>
          <X />
        </button>
      </div>
      <div className="dialog-body">
        <Boundary fallback={<LoadFailure />}>
          <Suspense
            fallback={
              <p className="muted" aria-busy="true">
                Loading…
              </p>
            }
          >
            <Content />
          </Suspense>
        </Boundary>
      </div>
    </dialog>
  );
}

export function Dialogs() {
  const name = usePlayground((state) => state.dialog);
  return name && <Dialog key={name} name={name} />;
}
