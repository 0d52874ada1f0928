import { RunOptions } from "../package/RunOptions";
import { LIFETIMES_PANEL, setOptions, togglePanel } from "../state/editing";
import { usePreferences } from "../state/preferences";
import { updateLesson, usePlayground } from "../state/store";

interface ChoiceProps<T> {
  legend: string;
  hint?: string;
  value: T;
  choices: [T, string][];
  disabled?: boolean;
  onChange(value: T): void;
}

function Choice<T extends string | number | boolean>({
  legend,
  hint,
  value,
  choices,
  disabled,
  onChange,
}: ChoiceProps<T>) {
  return (
    <fieldset disabled={disabled}>
      <legend>{legend}</legend>
      <div className="choices">
        {choices.map(([choice, label]) => (
          <label key={label}>
            <input type="radio" name={legend} checked={choice === value} onChange={() => onChange(choice)} />
            {label}
          </label>
        ))}
      </div>
      {hint && <p className="muted">{hint}</p>}
    </fieldset>
  );
}

const BORROW_HINTS = {
  nll: "As in rustc: a loan lasts until its last use.",
  lexical: "As in the paper: a loan lasts until the scope of the variable that holds it ends.",
};

export default function Options() {
  const { borrows, edition, warnings, panels } = usePlayground((state) => state.lesson);
  const hasManifest = usePlayground(({ lesson }) =>
    [lesson.file, ...Object.keys(lesson.otherFiles)].includes("Cargo.toml"),
  );
  const concealed = usePlayground((state) => state.concealed);
  const { theme, projector } = usePreferences();
  return (
    <>
      <Choice
        legend="Borrow checker"
        hint={BORROW_HINTS[borrows]}
        value={borrows}
        choices={[
          ["nll", "Rust today"],
          ["lexical", "KRust 2018"],
        ]}
        disabled={concealed}
        onChange={(value) => setOptions({ borrows: value })}
      />
      {!hasManifest && (
        <Choice
          legend="Edition"
          value={edition}
          choices={[
            [2024, "2024"],
            [2021, "2021"],
          ]}
          disabled={concealed}
          onChange={(value) => setOptions({ edition: value })}
        />
      )}
      <RunOptions />
      <Choice
        legend="Warnings"
        value={warnings}
        choices={[
          [true, "Shown"],
          [false, "Hidden"],
        ]}
        onChange={(value) => updateLesson({ warnings: value })}
      />
      <Choice
        legend="Elided lifetimes"
        value={panels.includes(LIFETIMES_PANEL)}
        choices={[
          [false, "Left out"],
          [true, "Written out"],
        ]}
        onChange={() => togglePanel(LIFETIMES_PANEL)}
      />
      <Choice
        legend="Theme"
        value={theme}
        choices={[
          ["system", "System"],
          ["light", "Light"],
          ["dark", "Dark"],
        ]}
        onChange={(value) => usePreferences.setState({ theme: value })}
      />
      <Choice
        legend="Type size"
        value={projector}
        choices={[
          [false, "Normal"],
          [true, "Projector"],
        ]}
        onChange={(value) => usePreferences.setState({ projector: value })}
      />
    </>
  );
}
