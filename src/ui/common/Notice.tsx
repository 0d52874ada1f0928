import { Info, X } from "lucide-react";
import { isEmbedded, setState, usePlayground } from "../state/store";

export function Notice() {
  const notice = usePlayground((state) => state.notice);
  if (!notice) return null;
  return (
    <div className="notice" role="alert">
      <Info />
      <p>{notice.text}</p>
      {notice.action && <button onClick={notice.action.perform}>{notice.action.label}</button>}
      {!isEmbedded && (
        <button className="quiet" aria-label="Dismiss" onClick={() => setState({ notice: undefined })}>
          <X />
        </button>
      )}
    </div>
  );
}
