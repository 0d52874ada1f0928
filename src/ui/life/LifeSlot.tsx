import { lazy, Suspense } from "react";
import { usePlayground } from "../state/store";
import { setLifeOpen, useLife } from "./store";

const LifePanel = lazy(() => import("./LifePanel"));

export function LifeSlot() {
  const isOpen = useLife((state) => state.isOpen);
  const canShow = usePlayground(({ runnable, concealed }) => runnable && !concealed);
  return <Suspense>{isOpen && canShow && <LifePanel />}</Suspense>;
}

export function LifeSwitch() {
  const isOpen = useLife((state) => state.isOpen);
  return (
    <button
      className="chip"
      title="The life of a value: click a variable in the code, or any value in the cells or the picture"
      aria-pressed={isOpen}
      onClick={() => setLifeOpen(!isOpen)}
    >
      life
    </button>
  );
}
