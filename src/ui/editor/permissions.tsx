/** Pointing at a variable says what may be done with it there, and why not. */
import { EditorView, keymap, type Tooltip } from "@codemirror/view";
import { Check, X } from "lucide-react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { VariablePermissions } from "../../explain";
import type { PlacePermissions } from "../../explain/annotations";
import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { askPermissions } from "../state/engine";
import { openFileOf } from "../state/open-file";
import { getState } from "../state/store";
import { askedHover } from "./asked-hover";

const ACTIONS = ["read", "write", "move"] as const;

function Place({ permissions }: { permissions: PlacePermissions }) {
  const reasons = new Map<string, string[]>();
  for (const action of ACTIONS) {
    const { reason } = permissions[action];
    if (reason) reasons.set(reason, [...(reasons.get(reason) ?? []), action]);
  }
  return (
    <div>
      <div className="permissions-head">
        <code>
          <b>{permissions.place}</b>: {permissions.type}
        </code>
        {ACTIONS.map((action) => {
          const { allowed } = permissions[action];
          return (
            <span key={action} className={allowed ? "premise good" : "premise bad"}>
              {allowed ? <Check /> : <X />}
              <span className="visually-hidden">{allowed ? " may " : " may not "}</span>
              {action}
            </span>
          );
        })}
      </div>
      {[...reasons].map(([reason, actions]) => (
        <p key={reason}>
          <b> No {actions.join(" or ")}:</b> <Prose text={reason} />
        </p>
      ))}
    </div>
  );
}

function Permissions({ variable: { places, remark } }: { variable: VariablePermissions }) {
  return (
    <>
      {places.map((permissions) => (
        <Place key={permissions.place} permissions={permissions} />
      ))}
      {remark && (
        <p className="muted">
          <Prose text={capitalise(remark)} />
        </p>
      )}
    </>
  );
}

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const word = view.state.wordAt(offset);
  const variable = word && (await askPermissions(openFileOf(getState().lesson).from + word.from));
  if (!word || !variable) return null;
  return {
    pos: word.from,
    end: word.to,
    create() {
      const dom = document.createElement("div");
      dom.className = "permissions";
      dom.role = "tooltip";
      const root = createRoot(dom);
      flushSync(() => root.render(<Permissions variable={variable} />));
      queueMicrotask(() => view.dispatch({ effects: EditorView.announce.of(dom.textContent) }));
      return { dom, destroy: () => queueMicrotask(() => root.unmount()) };
    },
  };
}

export const permissionsHover = askedHover(tooltipAt);

/** For the keyboard, and for a touch screen, where nothing hovers. */
function showAtCursor(view: EditorView): boolean {
  void permissionsHover.show(view, view.state.selection.main.head);
  return true;
}

export const permissionTooltips = [
  permissionsHover.extension,
  keymap.of([{ key: "F1", run: showAtCursor }]),
  EditorView.domEventObservers({
    click: (event, view) => void (event.pointerType === "touch" && showAtCursor(view)),
  }),
];
