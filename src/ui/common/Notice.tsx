import { Info, X } from "lucide-react";
import type { ReactNode } from "react";
import { isEmbedded, setState, usePlayground } from "../state/store";
import { useUpdate } from "../state/updates";
import { UpdateButton } from "./UpdateButton";

function Bar({ text, onDismiss, children }: { text: string; onDismiss(): void; children: ReactNode }) {
  return (
    <div className="notice" role="alert">
      <Info />
      <p>{text}</p>
      {children}
      {!isEmbedded && (
        <button className="quiet" aria-label="Dismiss" onClick={onDismiss}>
          <X />
        </button>
      )}
    </div>
  );
}

/** The latest notice goes when another lesson is opened. That of a new version stays. */
export function Notice() {
  const notice = usePlayground((state) => state.notice);
  const offersUpdate = useUpdate((state) => state.isReady && !isEmbedded);
  return (
    <>
      {offersUpdate && (
        <Bar
          text="A new version of KRust is ready. Your work is kept."
          onDismiss={() => useUpdate.setState({ isReady: false })}
        >
          <UpdateButton />
        </Bar>
      )}
      {notice && (
        <Bar text={notice.text} onDismiss={() => setState({ notice: undefined })}>
          {notice.action && <button onClick={notice.action.perform}>{notice.action.label}</button>}
        </Bar>
      )}
    </>
  );
}
