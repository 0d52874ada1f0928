import { closeHoverTooltips, EditorView, type Tooltip } from "@codemirror/view";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { Hover } from "../../../services";
import { Code } from "../../common/Code";
import { Prose } from "../../common/Prose";
import { askedHover } from "../asked-hover";
import { askQuietly } from "./ask";
import { goToDefinition } from "./definition";
import { startRenaming } from "./rename";

const RECEIVERS = {
  self: "Takes `self`: the call moves its receiver, unless that is `Copy`.",
  "&self": "Takes `&self`: the call borrows its receiver to read it.",
  "&mut self": "Takes `&mut self`: the call borrows its receiver mutably.",
};

function copyingOf({ type, isCopy }: Hover): string {
  if (isCopy) return `\`${type}\` is \`Copy\`: using it by value leaves the original usable.`;
  // Such a reference is mostly borrowed anew and not moved.
  return type?.startsWith("&mut ")
    ? `\`${type}\` is not \`Copy\`.`
    : `\`${type}\` is not \`Copy\`: using it by value moves it.`;
}

function Card({ hover, view }: { hover: Hover; view: EditorView }) {
  const { home, code, instance, receiver, documentation, from } = hover;
  const perform = (command: (view: EditorView, offset: number) => unknown) => () => {
    view.dispatch({ effects: closeHoverTooltips });
    command(view, from);
  };
  return (
    <>
      {home && <p className="muted home">{home}</p>}
      <Code className={hover.isVariable ? "declaration of-variable" : "declaration"} text={code} />
      {instance && (
        <p>
          Here: <code>{instance}</code>
        </p>
      )}
      {receiver && (
        <p>
          <Prose text={RECEIVERS[receiver]} />
        </p>
      )}
      {hover.isCopy !== undefined && (
        <p>
          <Prose text={copyingOf(hover)} />
        </p>
      )}
      {documentation && (
        <p className="documentation">
          <Prose text={documentation} />
        </p>
      )}
      <div className="commands">
        <button className="quiet" onClick={perform(goToDefinition)}>
          Definition <kbd>F12</kbd>
        </button>
        {hover.isOwn && (
          <button className="quiet" onClick={perform(startRenaming)}>
            Rename <kbd>F2</kbd>
          </button>
        )}
      </div>
    </>
  );
}

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const found = await askQuietly({ kind: "hover", offset });
  if (!found) return null;
  return {
    pos: found.from,
    end: found.to,
    create() {
      const dom = Object.assign(document.createElement("div"), {
        className: "about",
        role: "note",
        ariaLabel: "About this name",
      });
      const root = createRoot(dom);
      flushSync(() => root.render(<Card hover={found} view={view} />));
      queueMicrotask(() => view.dispatch({ effects: EditorView.announce.of(found.code) }));
      return { dom, destroy: () => queueMicrotask(() => root.unmount()) };
    },
  };
}

export const hover = askedHover(tooltipAt);
