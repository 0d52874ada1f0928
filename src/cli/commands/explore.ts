import { explore } from "../../verify";
import type { Exploration, Finding, PathNode } from "../../verify/results";
import { EXIT, statusOfVerdict } from "../exit";
import { optionsOf, printJson, readText, type SourceFile, type SourceFlags } from "../input";
import { stdout } from "../output";
import { type Paint, painterFor, printable } from "../style";
import { asMisuse, excerptOf, printProblems } from "./prove";

interface ExploreFlags extends SourceFlags {
  depth?: number;
  line?: number;
  timeLimit?: number;
}

const ENDING_STYLES = { returns: "good", panics: "error", cut: "warning" } as const;

function nodeText(paint: Paint, { condition, at, ending, sample }: PathNode): string {
  const inputs = Object.entries(sample?.inputs ?? {}).map(([name, value]) => `${name} = ${value}`);
  const example = inputs.length > 0 ? `${inputs.join(", ")} ` : "";
  const outcome = ending ? `  →  ${example}${paint(ENDING_STYLES[ending.kind], printable(ending.message))}` : "";
  return `${printable(condition)} ${paint("dim", `(line ${at.line})`)}${outcome}`;
}

function treeLines(paint: Paint, node: PathNode): string[] {
  const below = node.children.flatMap((child, index) => {
    const [branch, indent] = index === node.children.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return treeLines(paint, child).map((line, position) => (position === 0 ? branch : indent) + line);
  });
  return [nodeText(paint, node), ...below];
}

function explorationText(
  file: SourceFile,
  { name, depth, root, complete, canPanic, canReach }: Exploration,
  line?: number,
): string {
  const paint = painterFor(stdout);
  const answer = (question: string, finding?: Finding): string =>
    finding
      ? `${question} ${paint("bold", finding.answer)}, ${printable(finding.message)}\n${excerptOf(file, finding.at)}`
      : "";
  const heading = `${complete ? "All the" : "Some"} paths of ${paint("bold", name)}, to a depth of ${depth}:`;
  const tree = root ? `${[heading, ...treeLines(paint, root)].join("\n")}\n\n` : "";
  return tree + answer("Can it panic?", canPanic) + answer(`Can line ${line} be reached?`, canReach);
}

export async function execute(path: string, name: string, flags: ExploreFlags): Promise<number> {
  const file = await readText(path);
  const { depth, line, timeLimit } = flags;
  const exploration = await explore(file.text, name, { ...optionsOf(flags), depth, line, timeLimit }).catch(asMisuse);
  const { verdict, root } = exploration;
  if (flags.json) printJson(exploration);
  else if (verdict === "accepted") stdout.write(explorationText(file, exploration, line));
  else printProblems(file, exploration);
  if (verdict !== "accepted") return statusOfVerdict(verdict);
  return root ? EXIT.success : EXIT.cannotJudge;
}
