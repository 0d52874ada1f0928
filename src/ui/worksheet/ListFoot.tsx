import { ArrowRight, Send } from "lucide-react";
import { useState } from "react";
import type { Worksheet } from "../../link";
import { goToItem } from "../state/navigation";
import { HandInForm } from "./HandInForm";
import type { Listed } from "./ItemList";

interface Props {
  items: Listed[];
  fetchWorksheet(): Promise<Worksheet>;
}

/** The foot of a list of lessons: how many are done, the first that is not, and the way to hand them in. */
export function ListFoot({ items, fetchWorksheet }: Props) {
  const [isOpen, setOpen] = useState(false);
  const done = items.filter(({ isDone }) => isDone).length;
  const total = items.length;
  const next = items.find(({ isDone }) => !isDone);
  return (
    <>
      <div className="fields">
        <progress aria-label="Progress" value={done} max={total} />
        <span className="spacer">
          {done} of {total} done
        </span>
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <Send /> Hand in
        </button>
        {next && (
          <button className="primary" onClick={() => goToItem(next.address)}>
            {done === 0 ? "Begin" : "Continue"} <ArrowRight />
          </button>
        )}
      </div>
      {isOpen && <HandInForm fetchWorksheet={fetchWorksheet} />}
    </>
  );
}
