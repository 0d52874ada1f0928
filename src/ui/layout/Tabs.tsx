import { usePlayground } from "../state/store";
import { hasNoRun, RULE_PANEL, useFrontPanel, useTabs } from "./stage";
import { choosePanel } from "./views";

export function Tabs() {
  const tabs = useTabs().filter(({ id }) => id !== RULE_PANEL);
  const front = useFrontPanel();
  const isRunless = usePlayground(hasNoRun);
  if (isRunless) return null;
  return (
    <div className="tabs" role="tablist" aria-label="Panels">
      {tabs.map(({ id, label, hasNews }) => (
        <button
          key={id}
          role="tab"
          aria-selected={id === front}
          data-news={hasNews || undefined}
          data-tab={id}
          onClick={() => choosePanel(id)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
