/** What a clone costs, which depends on what is in the value. */
import { programOf } from "../../types/program";
import { dropImplOf } from "../../types/properties";
import { isLang, type Type } from "../../types/type";
import { isLibraryType, partsOfType } from "./queries";

export const HANDLE_COST = "It only raises the count: both handles lead to the same value.";

function isCounted(type: Type): boolean {
  return isLibraryType(type, "Rc", "Arc", "Weak");
}

function isShared(type: Type): boolean {
  return isCounted(type) || isLibraryType(type, "Sender", "SyncSender");
}

function clonedParts(type: Type): Type[] {
  return partsOfType(type, (part) => part.kind !== "ref" && !isShared(part));
}

/** A cell that a clone has anew, so that a change through a shared reference reaches only one of the two. */
export function ownCellOf(type: Type): string | undefined {
  const cell = clonedParts(type).find((part) => isLibraryType(part, "Cell", "RefCell", "Mutex", "RwLock"));
  return cell?.kind === "adt" ? cell.def.name : undefined;
}

export function hasOwnDrop(type: Type): boolean {
  return type.kind === "adt" && !type.def.crate.library && dropImplOf(programOf(type.def), type) !== undefined;
}

/** `apart` says how the copy and the original go their own ways, which they do unless there is a handle in them. */
export function costOfCopy(type: Type, apart: string): string {
  if (isCounted(isLang(type, "option") ? type.args[0] : type)) return HANDLE_COST;
  const parts = clonedParts(type);
  const [handle, dropped] = [parts.find(isShared), parts.find(hasOwnDrop)];
  const effect =
    handle?.kind === "adt" ? `shares with the original what each \`${handle.def.name}\` in it leads to` : apart;
  const drops = dropped?.kind === "adt" ? ` The \`drop\` of \`${dropped.def.name}\` runs for the copy too.` : "";
  return `The copy takes time and memory, and ${effect}.${drops}`;
}
