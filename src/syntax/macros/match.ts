/** Matches a call's tokens against a rule. As in rustc, all ways through the matcher advance together, and none goes back. */
import type { Edition } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import type { Span } from "../span";
import { CLOSERS, makeFragment, spanOfTrees, type Group, type TokenTree } from "../tokens";
import { variablesIn, type Macro, type Part, type Repetition, type Rule, type Variable } from "./definition";
import { canStart, fragmentLength } from "./fragments";

/** What a metavariable matched: one tree, or a binding for each round of a repetition. */
export type Binding = TokenTree | Binding[];
export type Bindings = Map<string, Binding>;

/** What a thread has matched so far, latest first. */
interface Capture {
  name: string;
  /** The number of repetitions around it. */
  depth: number;
  /** Missing where a repetition starts. */
  tree?: TokenTree;
  earlier?: Capture;
}

/** A place in a matcher. Inside a repetition, `outer` is the place of the repetition itself. */
interface Place {
  parts: Part[];
  index: number;
  depth: number;
  outer?: Place;
}

interface Thread {
  place: Place;
  captures?: Capture;
}

/** A thread that needs a token next, or the end of the input if it has no `wants`. `place` is where it goes on. */
interface Waiting extends Thread {
  wants?: Exclude<Part, Repetition>;
}

/** These are substituted as they are. Other fragments are wrapped. */
const TRANSPARENT = new Set(["tt", "ident", "lifetime"]);

export function matchRules(context: Context, macro: Macro, input: Group, call: Span): [Rule, Bindings] {
  const matcher = new Matcher(context, macro.name, macro.edition ?? context.crate.edition, call);
  for (const rule of macro.rules) {
    const matched = matcher.matchRule(rule, input);
    if (matched) return [rule, bindingsOf(matched.captures)];
  }
  const { span, text } = matcher.furthest;
  return fail("no-rule-matches", span, macro.name, text);
}

class Matcher {
  /** The token at which the most successful rule gave up. */
  furthest: { progress: number; span: Span; text: string };
  private progress = 0;

  constructor(
    private readonly context: Context,
    private readonly name: string,
    private readonly edition: Edition,
    call: Span,
  ) {
    this.furthest = { progress: -1, span: call, text: "" };
  }

  matchRule(rule: Rule, input: Group): Thread | undefined {
    this.progress = 0;
    return this.matchGroup({ place: { parts: rule.matcher, index: 0, depth: 0 } }, input, true);
  }

  private matchGroup(start: Thread, group: Group, isWholeCall: boolean): Thread | undefined {
    const trees = [...group.trees];
    const emptyMatches = new Set<Variable>();
    let threads = [start];
    for (let at = 0; ; this.progress++) {
      const waiting = settle(threads);
      const tree = trees[at];
      if (tree === undefined) {
        const finished = waiting.find((thread) => thread.wants === undefined);
        if (finished) return finished;
        const end = isWholeCall ? (trees.at(-1) ?? group).span.to : group.span.to - 1;
        return this.giveUp({ from: end, to: end }, isWholeCall ? "" : CLOSERS[group.text]);
      }
      threads = waiting.flatMap((thread) => this.takeToken(thread, tree) ?? []);
      const parsing = waiting.filter(
        ({ wants }) => wants?.kind === "variable" && canStart(this.edition, wants.specifier, tree),
      );
      if (parsing.length > 0 && parsing.length + threads.length > 1) fail("ambiguous-macro-call", tree.span, this.name);
      const [parser] = parsing;
      if (parser?.wants?.kind === "variable") {
        const length = fragmentLength(this.context, parser.wants.specifier, trees, at);
        threads = [capture(parser, parser.wants, trees.slice(at, at + length))];
        // Only `vis` can match nothing. Doing so twice in one place would go on for ever.
        if (length > 0) emptyMatches.clear();
        else if (emptyMatches.has(parser.wants)) fail("empty-repetition", parser.wants.span);
        else emptyMatches.add(parser.wants);
        at += length;
        this.progress += length - 1;
      } else if (threads.length > 0) {
        emptyMatches.clear();
        at++;
      } else return this.giveUp(tree.span, tree.text);
    }
  }

  private takeToken({ wants, place, captures }: Waiting, tree: TokenTree): Thread | undefined {
    if (wants?.kind === "token") {
      const isSame = wants.token.kind === tree.kind && wants.token.text === tree.text && tree.kind !== "fragment";
      return isSame ? { place, captures } : undefined;
    }
    if (wants?.kind !== "delimited" || tree.kind !== "group" || tree.text !== wants.group.text) return undefined;
    this.progress++;
    const inside = this.matchGroup(
      { place: { parts: wants.parts, index: 0, depth: place.depth }, captures },
      tree,
      false,
    );
    return inside && { place, captures: inside.captures };
  }

  private giveUp(span: Span, text: string): undefined {
    if (this.progress > this.furthest.progress) this.furthest = { progress: this.progress, span, text };
    return undefined;
  }
}

function next(place: Place): Place {
  return { ...place, index: place.index + 1 };
}

/** Moves the threads into, around and out of repetitions until each one needs a token. */
function settle(threads: Thread[]): Waiting[] {
  const waiting: Waiting[] = [];
  const pending = [...threads];
  // Two threads in one place have the same future, so one of them is enough.
  const seen = new Set<Part | Part[]>();
  for (let thread = pending.pop(); thread; thread = pending.pop()) {
    const { place, captures } = thread;
    const part: Part | undefined = place.parts[place.index];
    if (seen.has(part ?? place.parts)) continue;
    seen.add(part ?? place.parts);

    if (part?.kind === "repetition") {
      const started = startRepetition(part, place.depth, captures);
      if (part.operator !== "+") pending.push({ place: next(place), captures: started });
      pending.push({ place: { parts: part.parts, index: 0, depth: place.depth + 1, outer: place }, captures: started });
    } else if (part !== undefined || place.outer === undefined) {
      waiting.push({ wants: part, place: next(place), captures });
    } else {
      const { separator, operator } = place.outer.parts[place.outer.index] as Repetition;
      const again = { place: { ...place, index: 0 }, captures };
      pending.push({ place: next(place.outer), captures });
      if (separator) waiting.push({ ...again, wants: { kind: "token", token: separator } });
      else if (operator !== "?") pending.push(again);
    }
  }
  return waiting;
}

function startRepetition(repetition: Repetition, depth: number, captures: Capture | undefined): Capture | undefined {
  return variablesIn(repetition.parts).reduce<Capture | undefined>(
    (earlier, { name }) => ({ name, depth, earlier }),
    captures,
  );
}

function capture({ place, captures }: Thread, { name, specifier, span }: Variable, trees: TokenTree[]): Thread {
  const [first] = trees;
  const isWrapped = trees.length === 1 && first.kind === "fragment" && first.text === specifier;
  const tree =
    TRANSPARENT.has(specifier) || isWrapped ? first : makeFragment(specifier, trees, spanOfTrees(trees, span));
  return { place, captures: { name, depth: place.depth, tree, earlier: captures } };
}

function bindingsOf(latest: Capture | undefined): Bindings {
  const captures: Capture[] = [];
  for (let capture = latest; capture; capture = capture.earlier) captures.push(capture);
  const bindings: Bindings = new Map();
  for (const { name, depth, tree } of captures.reverse()) {
    if (depth === 0) {
      bindings.set(name, tree ?? []);
      continue;
    }
    let rounds = bindings.get(name) as Binding[];
    for (let level = 1; level < depth; level++) rounds = rounds.at(-1) as Binding[];
    rounds.push(tree ?? []);
  }
  return bindings;
}
