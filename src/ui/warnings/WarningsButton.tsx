import { ChevronDown, ChevronRight } from "lucide-react";
import { useEffect } from "react";
import { plural } from "../common/words";
import { askQuietly } from "../editor/services/ask";
import { setState, usePlayground } from "../state/store";
import "./warnings.css";

/** Keeps the store's warnings in step with its report, and counts them. */
export default function WarningsButton() {
  const report = usePlayground((state) => (state.checking ? undefined : state.report));
  const count = usePlayground((state) => state.warnings?.list.length ?? 0);
  const isOpen = usePlayground((state) => state.showsWarnings === true);
  useEffect(() => {
    if (!report) return;
    let isCurrent = true;
    void askQuietly({ kind: "warnings" }).then((list) => isCurrent && setState({ warnings: list && { report, list } }));
    return () => void (isCurrent = false);
  }, [report]);
  useEffect(() => () => setState({ warnings: undefined }), []);
  return (
    count > 0 && (
      <button
        className="quiet warnings-count"
        aria-expanded={isOpen}
        onClick={() => setState({ showsWarnings: !isOpen })}
      >
        {isOpen ? <ChevronDown /> : <ChevronRight />} {plural(count, "warning")}
      </button>
    )
  );
}
