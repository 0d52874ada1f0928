import type { PathNode } from "../../verify/results";
import { Prose } from "../common/Prose";
import { LineLink, StepThrough } from "./parts";

const TONES = { returns: "good", panics: "bad", cut: "caution" };

function Leaf({
  name,
  ending,
  sample,
}: { name: string } & Pick<Required<PathNode>, "ending"> & Pick<PathNode, "sample">) {
  const inputs = Object.entries(sample?.inputs ?? {}).map(([parameter, value]) => `\`${parameter} = ${value}\``);
  const text = `${inputs.length > 0 ? `with ${inputs.join(", ")} ` : ""}it ${ending.message}`;
  return (
    <span className={`leaf ${TONES[ending.kind]}`}>
      <span className="spacer">
        <Prose text={text} />
      </span>
      {sample && <StepThrough program={sample.program} title={`A path through ${name}`} note={text} />}
    </span>
  );
}

export function PathTree({ name, node }: { name: string; node: PathNode }) {
  const { condition, at, ending, sample, children } = node;
  return (
    <li>
      <div className="branch">
        <code>{condition}</code>
        <LineLink at={at} />
        {ending && <Leaf name={name} ending={ending} sample={sample} />}
      </div>
      {children.length > 0 && (
        <ul>
          {children.map((child, index) => (
            <PathTree key={index} name={name} node={child} />
          ))}
        </ul>
      )}
    </li>
  );
}
