/** How a rule is declared: its name and notation, its premises, and its effect on the cells. */
import type { Loan } from "../../borrowck/facts";
import type { Local } from "../../cfg/body";
import type { Address, Value } from "../state/address";
import type { Memory } from "../state/memory/memory";
import type { RuleText } from "../state/rule-text";
import type { Slot } from "../state/slots";

export type { RuleText };

export interface Rule<Args, Cells = Configuration> extends RuleText {
  /** Runs when the rule fires. A rule that only chooses what comes next in the k cell is a `RuleText`. */
  apply(args: Args, cells: Cells): void;
}

/** What the program names as `x`, `p.y`, `a[i]` or `*r`. */
export interface Place extends Address {
  /** Where `moved` keeps the state of the place and of its parts. */
  moveFlags: number[];
}

export interface Variable extends Place {
  local: Local;
}

/** A value that the k cell holds, or one that a cell has just given. A rule passes it on and never looks inside. */
export type Term<Given = object> = Value | Given;

/** What an operator or a cast makes of its operands. */
export interface Operation {
  compute(left: Slot, right: Slot, memory: Memory): Slot;
}

/**
 * The cells, as a rule changes them. In a stepped run each of these acts at once: see `live-configuration.ts`.
 * A fast run applies the same rules once, to a configuration that writes down what they do.
 */
export interface Configuration {
  k: {
    /** Replaces the front of the k cell with a value. */
    produce(value: Term): void;
  };
  store: {
    /** Gives the variable new locations, and so its entries in `env` and `typeEnv`. */
    allocate(variable: Variable): void;
    free(variable: Variable): void;
    read(place: Place): Term;
    write(place: Place, value: Term): void;
  };
  mutType: { set(variable: Variable, mutable: boolean): void };
  moved: {
    mark(place: Place): void;
    /** The place has a value again. */
    clear(place: Place): void;
    markDropped(place: Place): void;
  };
  ref: {
    shared(place: Place): Term;
    mutable(place: Place): Term;
    raw(place: Place): Term;
  };
  borrow: {
    /** A borrow of what no code here could disturb has no loan. */
    issue(loan: Loan | undefined): void;
    end(loans: Loan[]): void;
  };
  fstack: {
    /** Goes back to the caller, whose k cell gets the result. */
    pop(result: Value): void;
  };
  time: { advance(): void };
  calculate(operation: Operation, left: Value, right?: Value): Term;
  /** The values side by side, as the fields of a new one. */
  pack(fields: Value[]): Term;
}
