import { useEffect, useRef, type CSSProperties } from "react";
import { usePlayground } from "../state/store";
import { mountEditor } from "./view";

export function Editor() {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => mountEditor(host.current!), []);
  const lines = usePlayground((state) => state.lesson.code.split("\n").length);
  return <div className="editor card" style={{ "--lines": lines } as CSSProperties} ref={host} />;
}
