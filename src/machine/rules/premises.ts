/** What a rule needs of the `moved`, `mutType` and `borrow` cells. When one of these fails, the machine is stuck. */
import type { Access } from "../../borrowck/facts";
import { obstacleToChange } from "../../borrowck/permissions";
import { type MovePath, movePathsOf } from "../../cfg/move-paths";
import { INITIALISED, UNINITIALISED } from "../state/move-flags";
import type { Premise, Role } from "../state/rule-text";

export function roleOf({ kind }: Access): Role {
  return kind === "write" || kind === "release" ? "X" : "Y";
}

function assignsVariable({ kind, place, mutable }: Access): boolean {
  const assigns = (kind === "write" || kind === "drop") && mutable !== undefined;
  return assigns && place.projections.length === 0 && place.local.role === "variable";
}

export function hasValue(about: Role, onlyIf?: string): Premise {
  return {
    name: "has a value",
    about,
    onlyIf,
    needs: "`$P` has been given a value, and it has not been moved",
    appliesTo: (access) => access.needs.length > 0,
    check(access, { moved }) {
      for (const path of access.needs) {
        const state = moved.stateOf(path);
        if (state !== INITIALISED) return { kind: state === UNINITIALISED ? "uninitialised" : "moved", path };
      }
      return undefined;
    },
  };
}

export function isMutable(about: Role, onlyIf?: string): Premise {
  return {
    name: "is mutable",
    about,
    onlyIf,
    needs: "`$P` may be changed",
    appliesTo: (access) => access.mutable !== undefined && !assignsVariable(access),
    check({ place, unique }, { body, mutType }) {
      return obstacleToChange(body, place, unique, mutType.isMutable) && { kind: "immutable" };
    },
  };
}

export function isAssignable(about: Role, onlyIf?: string): Premise {
  return {
    name: "is unassigned",
    about,
    onlyIf,
    needs: "`$P` is `mut`, or has not been assigned before",
    appliesTo: assignsVariable,
    check({ place: { local } }, { body, mutType, moved }) {
      if (mutType.isMutable(local)) return undefined;
      const whole = movePathsOf(body).roots[local.index] as MovePath;
      return moved.stateOf(whole) === UNINITIALISED ? undefined : { kind: "reassigned" };
    },
  };
}

/** It follows from the types on the way to the place, which no step changes. */
export function isOwner(about: Role): Premise {
  return {
    name: "owns its value",
    about,
    needs: "the value of `$P` is its own to give away",
    appliesTo: (access) => access.movable !== undefined,
    check: (access) => (access.movable ? undefined : { kind: "unmovable" }),
  };
}

export function isNotBorrowed(about: Role, onlyIf?: string): Premise {
  return {
    name: "no loan forbids it",
    about,
    onlyIf,
    needs: "no loan in force forbids this use of `$P`",
    appliesTo: () => true,
    check(access, { borrow }) {
      for (const loan of borrow.loansOf(access.place.local)) {
        if (borrow.forbids(loan, access)) return { kind: "borrowed", loan };
      }
      return undefined;
    },
  };
}

/** The checker decides this one alone, as it is about every caller and not about this run. */
export const LIFETIME_PREMISE = {
  name: "lives long enough",
  needs: "each reference lives as long as the signatures promise",
};

export const MAY_READ_Y = [hasValue("Y"), isNotBorrowed("Y")];

export const MAY_ASSIGN_X = [
  hasValue("X", "`X` is a part of something"),
  isMutable("X", "`X` is no variable of this function"),
  isAssignable("X", "`X` is a variable"),
  isNotBorrowed("X"),
];

/** A `&mut` that Rust adds for a call is only reserved while the other arguments are evaluated. */
export const MAY_ACTIVATE_Y = [isNotBorrowed("Y", "an argument has reserved a mutable loan of `Y`")];
