import { ExternalLink } from "lucide-react";
import { useEffect } from "react";
import { Notice } from "./common/Notice";
import { Workspace } from "./layout/Workspace";
import { Announcer } from "./machine/Announcer";
import { Controls } from "./machine/Controls";
import { permalink } from "./state/sharing";
import { usePlayground } from "./state/store";
import "./embed.css";

/** Tells embed.js, in the page around this one, how tall the frame must be. The height is all that is sent. */
function reportHeight(): () => void {
  const observer = new ResizeObserver(() => {
    parent.postMessage({ krustHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
  });
  // The script may load after the frame, and then asks.
  const measure = (): void => {
    observer.disconnect();
    observer.observe(document.body);
  };
  addEventListener("message", measure);
  measure();
  return () => {
    observer.disconnect();
    removeEventListener("message", measure);
  };
}

function OpenInFull() {
  const lesson = usePlayground((state) => state.lesson);
  return (
    <a className="open-in-full" href={permalink(lesson)} target="_blank" rel="noreferrer">
      Open in KRust <ExternalLink />
    </a>
  );
}

export function Embed() {
  const visit = usePlayground((state) => state.visit);
  useEffect(reportHeight, []);
  return (
    <main className="embed">
      <h1 className="visually-hidden">KRust</h1>
      <Notice />
      {visit && (
        <>
          <Workspace />
          <div className="embed-foot">
            <Controls />
            <OpenInFull />
          </div>
          <Announcer />
        </>
      )}
    </main>
  );
}
