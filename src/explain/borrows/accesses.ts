/** Accesses and loans in words. */
import type { Access, Loan } from "../../borrowck/facts";
import { type Story, isCallOfClosure, langTraitOf } from "./story";

export function isMutableLoan({ mode }: Loan): boolean {
  return mode !== "shared" && mode !== "fake";
}

/** Who borrows, when no `&` in the source says so. */
function implicitBorrower(story: Story, point: number): string | undefined {
  const instruction = story.body.instructions[point];
  if (instruction.kind !== "assign" || instruction.value.kind !== "borrow" || !instruction.value.implicit) return;
  if (instruction.value.capture) return "the closure";
  if (instruction.origin === "binding") return "the pattern";
  const method = story.methodAfter(point);
  const trait = langTraitOf(method);
  if (isCallOfClosure(method)) return "the call";
  if (trait?.startsWith("index")) return "indexing";
  if (trait?.startsWith("deref")) return undefined;
  if (trait?.endsWith("_assign") || trait?.startsWith("partial_")) return "the operator";
  if (method) return `\`${method.name}\``;
  const consumer = story.consumerOf(instruction.place.local)?.instruction;
  return consumer?.span.macro ? `\`${consumer.span.macro}!\`` : undefined;
}

export function tellBorrow(story: Story, { point, place }: Pick<Loan, "point" | "place">, mutably: boolean): string {
  const borrower = implicitBorrower(story, point);
  const how = mutably ? " mutably" : "";
  return borrower ? `${borrower} borrows ${story.name(place)}${how}` : `${story.name(place)} is borrowed${how}`;
}

/** A clause such as "`v` is moved". */
export function tellAccess(story: Story, access: Access): string {
  const name = story.name(access.place);
  switch (access.kind) {
    case "borrow":
      return tellBorrow(story, access, false);
    case "borrowMutably":
    case "reserve":
      return tellBorrow(story, access, true);
    case "activate":
      return tellBorrow(story, access.loan ?? access, true);
    case "copy":
      return access.capture ? `the closure copies ${name}` : `${name} is read`;
    case "inspect":
      return access.lengthOnly ? `indexing looks at ${name}` : `the pattern looks at ${name}`;
    case "move":
      return access.capture ? `the closure takes ${name}` : `${name} is moved`;
    default:
      return `${name} is assigned`;
  }
}

export const ACCESS_VERBS: Record<Access["kind"], (name: string) => string> = {
  copy: (name) => `read ${name}`,
  inspect: (name) => `read ${name}`,
  move: (name) => `move ${name}`,
  borrow: (name) => `borrow ${name}`,
  borrowMutably: (name) => `borrow ${name} mutably`,
  reserve: (name) => `borrow ${name} mutably`,
  activate: (name) => `borrow ${name} mutably`,
  write: (name) => `assign to ${name}`,
  drop: (name) => `assign to ${name}`,
  release: (name) => `drop ${name}`,
};
