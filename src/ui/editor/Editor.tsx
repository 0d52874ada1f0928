import { useEffect, useRef } from "react";
import { mountEditor } from "./view";

export function Editor() {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => mountEditor(host.current!), []);
  return <div className="editor card" ref={host} />;
}
