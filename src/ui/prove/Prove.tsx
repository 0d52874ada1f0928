/** The dialog for proofs and paths. The verifier and its solver are fetched only when there is a question for them. */
import { useEffect, useMemo } from "react";
import { create } from "zustand";
import { usePlayground } from "../state/store";
import { Explorer } from "./Explorer";
import { cancel } from "./jobs";
import { Proofs } from "./Proofs";
import "./prove.css";

const TABS = { Proofs, Explore: Explorer };

const useTab = create<{ tab: keyof typeof TABS }>(() => ({ tab: "Proofs" }));

export default function Prove() {
  const { code, edition, borrows } = usePlayground((state) => state.lesson);
  const options = useMemo(() => ({ edition, borrows }), [edition, borrows]);
  const { tab } = useTab();
  const Content = TABS[tab];
  useEffect(() => cancel, []);
  return (
    <>
      <div className="fields">
        {(Object.keys(TABS) as (keyof typeof TABS)[]).map((name) => (
          <button key={name} aria-pressed={name === tab} onClick={() => useTab.setState({ tab: name })}>
            {name}
          </button>
        ))}
      </div>
      <Content source={code} options={options} />
    </>
  );
}
