import { Maximize2, Minimize2 } from "lucide-react";
import type { ReactNode } from "react";
import { useFrontPanel, usePanel } from "./stage";
import { choosePanel } from "./views";
import "./panel.css";

export function Enlarge({ id, name }: { id: string; name: string }) {
  const isFront = useFrontPanel() === id;
  const label = `${isFront ? "Shrink" : "Enlarge"} ${name}`;
  return (
    <button
      className="quiet tool enlarge"
      aria-label={label}
      title={label}
      onClick={() => choosePanel(isFront ? undefined : id)}
    >
      {isFront ? <Minimize2 /> : <Maximize2 />}
    </button>
  );
}

interface PanelProps {
  /** Its title, its tab and its name in a link. */
  id: string;
  /** Its name for a screen reader, if that is not its title. */
  label?: string;
  /** A few words after the title. */
  gloss?: string;
  /** An empty panel shrinks to its title. */
  isEmpty?: boolean;
  /** Puts a dot on its tab. */
  hasNews?: boolean;
  /** Small buttons for its head. */
  tools?: ReactNode;
  className?: string;
  /** Give the part that scrolls the class `panel-body`. */
  children?: ReactNode;
}

/** A titled box that can take the whole side, and that gets a tab on a phone. */
export function Panel({ id, label = id, gloss, isEmpty, hasNews, tools, className = "", children }: PanelProps) {
  return (
    <section
      {...usePanel(id, id, hasNews)}
      className={`panel card ${className}`}
      aria-label={label}
      data-empty={isEmpty || undefined}
    >
      <div className="panel-head">
        <h2>
          <span className="cell-name">{id}</span> <span className="gloss">{gloss}</span>
        </h2>
        {tools}
        <Enlarge id={id} name={id} />
      </div>
      {children}
    </section>
  );
}
