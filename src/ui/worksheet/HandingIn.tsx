import { Send } from "lucide-react";
import { useState } from "react";
import type { Worksheet } from "../../link";
import { HandInForm } from "./HandInForm";

/** The foot of a list of lessons: how many are done, and the way to hand them in. */
export function HandingIn({
  done,
  total,
  fetchWorksheet,
}: {
  done: number;
  total: number;
  fetchWorksheet(): Promise<Worksheet>;
}) {
  const [isOpen, setOpen] = useState(false);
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
      </div>
      {isOpen && <HandInForm fetchWorksheet={fetchWorksheet} />}
    </>
  );
}
