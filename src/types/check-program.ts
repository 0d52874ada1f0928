/** Type-checks a whole crate. */
import type { ConstDef, FnDef, ImplDef, ItemDef } from "../resolve/defs";
import { libraryLocation, standardLibrary } from "../resolve/library";
import { checkOverlappingBindings } from "./exhaustiveness/bindings";
import { genericsOf } from "./generics";
import { inferBody, typedBodyOf } from "./infer/body";
import { checkConstantCycles, passesConstRules } from "./items/const-rules";
import { checkDeclaration, checkMain } from "./items/declarations";
import { checkTraitImpl } from "./items/impls";
import { ItemCheck } from "./items/item-check";
import { lintBody } from "./items/lints";
import { objectObstacle } from "./items/objects";
import { infiniteTypes } from "./items/recursion";
import { describeLibraryFault } from "./problems";
import { type Program, locatingLimits, programOf } from "./program";
import { constType, fieldType, implHeader, ownPredicates, signatureOf } from "./signatures";

export function hasBody(def: ItemDef): def is FnDef | ConstDef {
  if (def.kind === "fn") return def.item.body !== undefined;
  return (def.kind === "const" || def.kind === "static") && def.item.value !== undefined;
}

/** Returns the items whose bodies have no errors so far. */
export function checkProgram(program: Program): (FnDef | ConstDef)[] {
  const { items } = program.crate;
  // No later question about a type without a size could be answered.
  const infinite = infiniteTypes(items);
  for (const def of infinite) program.report("infinite-type", def.span, def.name);
  if (infinite.length > 0) return [];

  for (const def of items) locatingLimits(def, () => checkDeclaration(def));
  checkObjectTraits(program);
  if (program.problems.length === 0) program.shareAnswers();
  if (program.main) checkMain(program.main);
  for (const def of program.tests) if (def.item.generics.params.length === 0) checkMain(def);
  return checkBodies(program, items.filter(hasBody));
}

/** The same for a crate in which only the `edited` bodies can have errors. */
export function checkEdits(program: Program, edited: (FnDef | ConstDef)[]): (FnDef | ConstDef)[] {
  const { items } = program.crate;
  program.shareAnswers();
  // Checking an impl is also how the types behind its trait's `impl Trait`s are found.
  for (const def of items) if (def.kind === "impl" && refinesOpaques(def)) checkDeclaration(def);
  const faulty = new Set(edited);
  for (const def of checkBodies(program, edited)) faulty.delete(def);
  return items.filter(hasBody).filter((def) => !faulty.has(def));
}

function refinesOpaques(impl: ImplDef): boolean {
  const trait = impl.item.derived ? undefined : implHeader(impl).trait?.trait;
  const returnsOpaque = (def: ItemDef) => def.kind === "fn" && signatureOf(def).opaques.length > 0;
  return trait !== undefined && !trait.crate.library && trait.items.some(returnsOpaque);
}

function checkBodies(program: Program, owners: (FnDef | ConstDef)[]): (FnDef | ConstDef)[] {
  const sound = owners.filter((def) => !typedBodyOf(def).hasErrors && passesConstRules(def));
  checkObjectTraits(program);
  checkConstantCycles(
    program,
    sound.filter((def) => def.kind !== "fn"),
  );
  // These leave a body fit for the borrow checker.
  const written = sound.filter(({ span }) => span.macro !== "derive");
  for (const def of written) {
    checkOverlappingBindings(def, typedBodyOf(def));
    lintBody(def, typedBodyOf(def));
  }
  return sound;
}

function checkObjectTraits(program: Program): void {
  for (const { trait, span } of program.objectTraits.splice(0)) {
    const obstacle = objectObstacle(trait);
    if (obstacle) program.report("trait-not-object", span, trait.name, ...obstacle);
  }
}

/** Evaluates each constant that needs no arguments, since one that fails is an error even if it is never used. */
export function evaluateConstants(program: Program): void {
  for (const def of program.crate.items) {
    const isEager =
      (def.kind === "const" || def.kind === "static") && !def.owner && genericsOf(def).params.length === 0;
    if (isEager && hasBody(def)) program.valueOf(def, []);
  }
}

/** Checks every signature and body of the standard library, which a normal run does only as it needs them. */
export function checkStandardLibrary(): string[] {
  const library = standardLibrary();
  const { problems } = programOf({ crate: library });
  const defs = library.items.flatMap((def): ItemDef[] => ("items" in def ? [def, ...def.items] : [def]));
  return defs.flatMap((def) => {
    const before = problems.length;
    try {
      checkLibraryItem(def);
    } catch (error) {
      if (problems.length === before) return [`${libraryLocation(def, def.span)}: ${(error as Error).message}`];
    }
    return problems.slice(before).map((problem) => describeLibraryFault(def, problem));
  });
}

export function checkLibraryItem(def: ItemDef): void {
  ownPredicates(def);
  if (def.kind === "fn") signatureOf(def);
  if (def.kind === "const" || def.kind === "static") constType(def);
  if (def.kind === "struct" || def.kind === "enum") def.variants.flatMap(({ fields }) => fields.map(fieldType));
  if (def.kind === "impl" && implHeader(def).trait) checkTraitImpl(new ItemCheck(def), def);
  if (!hasBody(def)) return;
  // Constants in patterns have no values until a program has supplied an evaluator, so the tree is not kept.
  // A function that returns `impl Trait` must have only one tree, since that decides the type.
  if (def.kind === "fn" && signatureOf(def).opaques.length > 0) typedBodyOf(def);
  else inferBody(def);
}
