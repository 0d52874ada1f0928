/** The words of each warning, and the other places that it points to. */
import type { Finding, Findings } from "../../lints";
import type { Span } from "../../syntax/span";
import { displayType } from "../../types";
import { toCamelCase, toSnakeCase } from "./cases";

interface Words {
  message: string;
  labels?: [Span, string][];
}

const DISCARDED: Record<Findings["unused-value"][1], (type: string) => string> = {
  result: () => "this `Result` is thrown away, so an error in it would go unnoticed",
  iterator: () => "this iterator is never run: it does nothing until something asks for its items",
  closure: () => "this closure is never called",
  guard: () => "this guard is dropped at once, and the lock with it",
  marked: (type) => `this \`${type}\` is thrown away, but its type is marked \`#[must_use]\``,
};

const DEAD_VERBS: Record<string, string | undefined> = { field: "read", variant: "constructed", struct: "constructed" };

function listOf(names: string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length === 1 ? quoted[0] : `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}

function deadCode(...[what, dead]: Findings["dead-code"]): Words {
  const names = listOf(dead.map(({ name }) => name));
  const fate = `never ${DEAD_VERBS[what] ?? "used"}`;
  return {
    message: dead.length === 1 ? `the ${what} ${names} is ${fate}` : `the ${what}s ${names} are ${fate}`,
    labels: dead.slice(1).map(({ span }) => [span, fate]),
  };
}

function unreachablePattern(...[catchAll]: Findings["unreachable-pattern"]): Words {
  if (!catchAll) return { message: "this pattern is never reached: those before it take every value that it matches" };
  const { name, span } = catchAll;
  if (!name) return { message: "this arm is never reached", labels: [[span, "this matches every value"]] };
  return {
    message: `this arm is never reached: the pattern \`${name}\` before it matches every value`,
    labels: [[span, `this declares a new variable \`${name}\`, and compares with nothing`]],
  };
}

export function wordsOf(source: string, { kind, facts }: Finding): Words {
  const say = (message: string, ...labels: [Span, string][]): Words => ({ message, labels });
  switch (kind) {
    case "unused-variable":
      return say(`the variable \`${facts[0]}\` is ${facts[1] ? "assigned, but never read" : "never used"}`);
    case "unused-mut":
      return say(`\`${facts[0]}\` is never changed, so it needs no \`mut\``);
    case "unused-assignment":
      return say(`the value ${facts[1]} to \`${facts[0]}\` here is never read`);
    case "unused-imports": {
      const names = facts[0].map(({ from, to }) => source.slice(from, to));
      return say(`${listOf(names)} ${names.length === 1 ? "is" : "are"} imported, but never used`);
    }
    case "unused-parentheses":
      return say(`Rust needs no parentheses around ${facts[0]}`);
    case "unused-label":
      return say(`no \`break\` or \`continue\` names the label \`${facts[0]}\``);
    case "unused-value":
      return say(DISCARDED[facts[1]](displayType(facts[0])));
    case "unused-call":
      return say(
        `the result of \`${facts[0]}\` is thrown away${facts[1] ? ": it gives a new value, and changes nothing in place" : ""}`,
      );
    case "unused-operation":
      return say(
        `the result of this \`${facts[0]}\` is thrown away${facts[0] === "==" ? ": it compares, and does not assign" : ""}`,
      );
    case "path-statement":
      return say("this statement only names a value, and calls nothing");
    case "dead-code":
      return deadCode(...facts);
    case "unreachable-code":
      return say("this code can never run", [facts[0], "nothing runs after this"]);
    case "unreachable-pattern":
      return unreachablePattern(...facts);
    case "irrefutable-let":
      return say("this pattern matches every value, so the test never fails");
    case "not-snake-case":
      return say(`by convention, the ${facts[0]} \`${facts[1]}\` is written \`${toSnakeCase(facts[1])}\``);
    case "not-camel-case":
      return say(`by convention, the ${facts[0]} \`${facts[1]}\` is written \`${toCamelCase(facts[1])}\``);
    case "not-upper-case":
      return say(
        `by convention, the ${facts[0]} \`${facts[1]}\` is written \`${toSnakeCase(facts[1]).toUpperCase()}\``,
      );
    case "while-true":
      return say(
        "an endless loop is written `loop`, which tells the compiler that it has no other way out than `break`",
      );
    case "useless-comparison":
      return say(`this comparison is ${facts[1]} for every \`${displayType(facts[0])}\``);
    case "endless-recursion":
      return say(`\`${facts[0]}\` calls itself on every path, so it can never return`, [
        facts[1],
        "it calls itself here",
      ]);
    case "dropped-reference":
      return say("this drops only a reference, and leaves the value that it points to alive");
    case "dropped-copy":
      return say(`\`${displayType(facts[0])}\` is \`Copy\`, so this drops a copy and leaves the original alive`);
    case "loop-over-fallible":
      return say(
        `this loop runs at most once: it goes over the \`${displayType(facts[0])}\` itself, not over what is in it`,
      );
  }
}
