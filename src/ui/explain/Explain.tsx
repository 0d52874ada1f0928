import { useState } from "react";
import { explanations } from "../../explain/pages";
import { createLesson } from "../../link";
import { Code } from "../common/Code";
import { Prose } from "../common/Prose";
import { openLesson } from "../state/navigation";
import { getState, setState } from "../state/store";
import "./explain.css";

const PAGES = explanations();

function Example({ prose, code, action }: { prose: string; code: string; action: string }) {
  const open = (): void => {
    setState({ dialog: undefined });
    openLesson(createLesson(code));
  };
  return (
    <div className="explained-example">
      <p>
        <Prose text={prose} />
      </p>
      <Code text={code.trimEnd()} />
      <button onClick={open}>{action}</button>
    </div>
  );
}

/** The page of the selected error, and the way to all the others. */
export default function Explain() {
  const [code, setCode] = useState(() => {
    const { report, selected, concealed } = getState();
    return (concealed ? undefined : report?.diagnostics[selected]?.code) ?? "E0382";
  });
  const page = PAGES.find((each) => each.code === code);
  return (
    <div className="scroller explained" tabIndex={0}>
      <select aria-label="Error code" value={code} onChange={({ target }) => setCode(target.value)}>
        {!page && <option>{code}</option>}
        {PAGES.map((each) => (
          <option key={each.code} value={each.code}>
            {each.code} {each.title.replaceAll("`", "")}
          </option>
        ))}
      </select>
      {page ? (
        <>
          <h3>
            <Prose text={page.title} />
          </h3>
          <Example prose={page.why} code={page.example} action="Open this example" />
          <Example prose={page.cure} code={page.mended} action="Open it mended" />
        </>
      ) : (
        <p>
          <Prose text={`KRust has no page for this code. \`rustc --explain ${code}\` has one.`} />
        </p>
      )}
    </div>
  );
}
