import { useEffect, useRef, type KeyboardEvent } from "react";
import { openPath, usePlayground } from "../state/store";
import { labelsOf } from "./paths";
import "./file-tabs.css";

export default function FileTabs() {
  const file = usePlayground((state) => state.lesson.file);
  const otherFiles = usePlayground((state) => state.lesson.otherFiles);
  const report = usePlayground((state) => (state.concealed ? undefined : state.report));
  const list = useRef<HTMLDivElement>(null);
  const labels = labelsOf([file, ...Object.keys(otherFiles)]);
  const paths = [...labels.keys()];
  const faulty = new Set(report?.diagnostics.map((diagnostic) => diagnostic.file));

  useEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>('[aria-selected="true"]');
    tab?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (list.current?.querySelector(":focus-visible")) tab?.focus();
  }, [file]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = paths.indexOf(file);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % paths.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    // The same keys step the machine.
    event.stopPropagation();
    event.preventDefault();
    openPath(paths.at(to));
  };
  return (
    <div ref={list} className="file-tabs" role="tablist" aria-label="Files" onKeyDown={onKeyDown}>
      {[...labels].map(([path, label]) => (
        <button
          key={path}
          role="tab"
          title={path}
          aria-selected={path === file}
          tabIndex={path === file ? 0 : -1}
          data-faulty={faulty.has(path) || undefined}
          onClick={() => openPath(path)}
        >
          {label}
          {faulty.has(path) && <span className="visually-hidden"> (has errors)</span>}
        </button>
      ))}
    </div>
  );
}
