/** Well-typed expressions over the variables in scope. They mostly keep the plainest rules, and sometimes do not. */
import { TYPES } from "./vocabulary.mjs";

/** Thrown when no variable in scope fits, so that the caller tries something else. */
export class NothingFits extends Error {}

const HOLE = /<<([=!]?)(.+?)>>(?!>)|#|~/g;

export class Expressions {
  variables = [];

  constructor(random) {
    this.random = random;
    /** How often this program ignores `mut`, moves and what may be moved. */
    this.carelessness = random.pick([0, 0, 0, 0, 0.02, 0.08]);
  }

  get isCareless() {
    return this.random.chance(this.carelessness);
  }

  /** Every place in scope, with what it allows. */
  places() {
    const all = this.variables
      .filter(({ type }) => type in TYPES)
      .map((variable) => ({
        text: variable.name,
        type: variable.type,
        variable,
        mutable: variable.mutable,
        movable: true,
      }));
    for (const place of all) {
      for (const part of TYPES[place.type].parts ?? []) {
        const shared = place.shared || part.shared;
        const mutable = !shared && (place.mutable || part.unique);
        const movable = place.movable && !part.fixed;
        all.push({
          text: part.text.replace("$", place.text),
          type: part.type,
          variable: place.variable,
          shared,
          mutable,
          movable,
        });
      }
    }
    return all;
  }

  findPlace(type, isAllowed = () => true) {
    const careless = this.isCareless;
    const fitting = this.places().filter(
      (place) => place.type === type && (careless || (!place.variable.gone && isAllowed(place))),
    );
    return this.random.pick(fitting);
  }

  place(type, isChanged) {
    const place = this.findPlace(type, ({ mutable }) => mutable || !isChanged);
    if (!place) throw new NothingFits();
    return place.text;
  }

  value(type, depth = 0) {
    const { copy, simple, makers = [] } = TYPES[type];
    const place = this.random.chance(0.4) && this.findPlace(type, ({ movable }) => copy || movable);
    if (place) {
      place.variable.gone ||= !copy && !type.startsWith("&");
      return place.text;
    }
    if (depth < 2 && this.random.chance(0.06)) {
      const [first, second] = [this.value(type, depth + 1), this.value(type, depth + 1)];
      const forms = [
        `(if odd(#) {~${first}~} else {~${second}~})`,
        `(match odd(#) {~true => ${first},~false => ${second},~})`,
        `({~${first}~})`,
      ];
      return this.random.pick(forms).replace(/(?<=odd\()#/, this.random.below(9));
    }
    if (depth < 2 && makers.length > 0 && this.random.chance(0.5)) {
      try {
        return this.fill(this.random.pick(makers), depth + 1);
      } catch (error) {
        if (!(error instanceof NothingFits)) throw error;
      }
    }
    return this.fill(simple, depth + 1);
  }

  fill(template, depth = 0) {
    return template.replace(HOLE, (hole, mode, type) => {
      if (hole === "#") return String(this.random.below(9));
      if (hole === "~") return hole;
      return mode ? this.place(type, mode === "!") : this.value(type, depth);
    });
  }
}
