/** What may be done with a variable at the place where it is mentioned, and why not. */
import type { AccessKind, BodyFacts } from "../../borrowck/facts";
import { definedBy } from "../../borrowck/liveness";
import { isReserved } from "../../borrowck/overlap";
import { obstacleToChange } from "../../borrowck/permissions";
import { captureOf, describePlace } from "../../cfg";
import { type Place, placeOf, typeOfPlace } from "../../cfg/body";
import { derefOf } from "../../cfg/lower-place";
import { movePathsOf } from "../../cfg/move-paths";
import type { LineMap } from "../../syntax/span";
import { wordAt } from "../../syntax/word-at";
import { displayType } from "../../types";
import { isMutableLoan } from "../borrows/accesses";
import type { SourceRange } from "../diagnostic";
import { rangeOf } from "../problems";

export interface Permission {
  allowed: boolean;
  /** Why not. */
  reason?: string;
}

export interface PlacePermissions {
  place: string;
  type: string;
  read: Permission;
  write: Permission;
  move: Permission;
}

export interface VariablePermissions {
  /** The mention. */
  at: SourceRange;
  name: string;
  /** The variable, and for a reference also what it refers to. */
  places: PlacePermissions[];
  /** Something true of it that forbids nothing, such as that it is never used again. */
  remark?: string;
}

interface Mention {
  facts: BodyFacts;
  place: Place;
  point: number;
  /** Then the point is the one after the variable gets its value. */
  isDeclaration?: boolean;
}

/** The variable that a place starts from. In a closure, a captured one is a part of the closure. */
function variableOf({ body }: BodyFacts, place: Place): { name?: string; place: Place } {
  const captured = captureOf(body, place);
  if (!captured) return { name: place.local.standsFor ? undefined : place.local.name, place: placeOf(place.local) };
  const projections = place.projections.slice(0, place.projections.length - captured.rest.length);
  return { name: captured.capture.variable.name, place: { local: place.local, projections } };
}

function findMention(all: BodyFacts[], name: string, offset: number): Mention | undefined {
  const contains = ({ from, to }: { from: number; to: number }) => from <= offset && offset < to;
  let best: (Mention & { size: number }) | undefined;
  for (const facts of all) {
    const declared = facts.body.locals.find(
      (local) => local.role === "variable" && local.name === name && contains(local.span),
    );
    const definition = facts.body.instructions.findIndex(
      (each) => each.kind !== "release" && definedBy(each) === declared,
    );
    if (declared && definition >= 0) {
      const isFilledNext =
        definedBy(facts.body.instructions[definition + 1]) === declared &&
        facts.body.instructions[definition + 1].kind === "assign";
      return { facts, place: placeOf(declared), point: definition + (isFilledNext ? 2 : 1), isDeclaration: true };
    }
    for (const { kind, place, point, span } of facts.accesses.flat()) {
      const variable =
        contains(span) && kind !== "release" && kind !== "activate" ? variableOf(facts, place) : undefined;
      const size = span.to - span.from;
      if (variable?.name === name && size < (best?.size ?? Infinity))
        best = { facts, place: variable.place, point, size };
    }
  }
  return best;
}

function lackOf({ facts, point }: Mention, place: Place): string | undefined {
  const paths = movePathsOf(facts.body);
  const { paths: nearest, exact } = paths.follow(place);
  for (const path of exact ? nearest.flatMap(({ index, end }) => paths.all.slice(index, end)) : nearest) {
    const lack = facts.lack(path, point);
    if (!lack) continue;
    const name = `\`${describePlace(facts.body, path.place)}\``;
    const isCertain = !facts.mayHave(path, point);
    if (lack === "moved") return `${name} ${isCertain ? "has" : "may have"} been moved`;
    return `${name} ${isCertain ? "has no value yet" : "may have no value yet"}`;
  }
  return undefined;
}

function loanAgainst(lines: LineMap, { facts, point }: Mention, place: Place, kind: AccessKind): string | undefined {
  const access = { kind, point, place, span: facts.body.span, deep: kind !== "write", needs: [] };
  const loan = facts.loans.find((each) => {
    const reserved = isReserved(each, point);
    return facts.conflicts(access, each, reserved) && facts.extents[each.id].includes(point);
  });
  if (!loan) return undefined;
  const holder = facts.holdersOf(loan, point).find(({ role }) => role === "variable");
  const lent = `\`${describePlace(facts.body, loan.place)}\` is borrowed${isMutableLoan(loan) ? " mutably" : ""}`;
  return `${lent}${holder ? ` by \`${holder.name}\`` : ""} since line ${lines.lineOf(loan.span.from)}`;
}

function immutability({ facts, point }: Mention, place: Place): string | undefined {
  const obstacle = obstacleToChange(facts.body, place);
  if (!obstacle) return undefined;
  if (obstacle.projections.at(-1)?.kind === "deref") return "it is behind a shared reference";
  const [root] = movePathsOf(facts.body).exactly(place);
  const awaitsValue = root && facts.lack(root, point) === "uninitialised" && !facts.mayHave(root, point);
  return awaitsValue ? undefined : "it is not declared `mut`";
}

function permissionsOf(lines: LineMap, mention: Mention, place: Place): PlacePermissions {
  const permit = (reason: string | undefined): Permission => ({ allowed: reason === undefined, reason });
  const against = (kind: AccessKind) => loanAgainst(lines, mention, place, kind);
  const lack = lackOf(mention, place);
  const isBorrowed = place.projections.some((step) => step.kind === "deref" && step.through !== "box");
  const notOwned = isBorrowed || place.local.role === "static" ? "the value belongs to something else" : undefined;
  return {
    place: describePlace(mention.facts.body, place),
    type: displayType(typeOfPlace(place)),
    read: permit(lack ?? against("copy")),
    write: permit((isBorrowed ? lack : undefined) ?? immutability(mention, place) ?? against("write")),
    move: permit(lack ?? notOwned ?? against("move")),
  };
}

export function permissionsAt(lines: LineMap, all: BodyFacts[], offset: number): VariablePermissions | undefined {
  const word = wordAt(lines.source, offset);
  const name = lines.source.slice(word.from, word.to);
  const isMember = lines.source[word.from - 1] === "." && lines.source[word.from - 2] !== ".";
  const mention = name && !isMember ? findMention(all, name, word.from) : undefined;
  if (!mention) return undefined;
  const { facts, place, point } = mention;
  const places = typeOfPlace(place).kind === "ref" ? [place, derefOf(place)] : [place];
  const isLastUse =
    place.local.role === "variable" && !facts.isLive(place.local, mention.isDeclaration ? point : point + 1);
  const remark = isLastUse ? `\`${name}\` is not used again after this, though it could be.` : undefined;
  return { at: rangeOf(lines, word), name, places: places.map((each) => permissionsOf(lines, mention, each)), remark };
}
