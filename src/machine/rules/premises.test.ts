/** The premises that run are those that the rules declare, so a rule that leaves one out would let an error by. */
import { expect, test } from "vitest";
import type { Machine } from "..";
import { analyseSource } from "../../session";
import { launch } from "../../session/launch";
import { examples } from "../../testing/mutations";
import type { Unit } from "../state/unit";
import { hasValue, isAssignable, isMutable, isNotBorrowed, isOwner } from "./premises";

const EVERY_PREMISE = [hasValue, isMutable, isAssignable, isOwner, isNotBorrowed].map((premise) => premise("Y"));

function unitsRunBy(source: string): Set<Unit> {
  const units = new Set<Unit>();
  const machine = launch(analyseSource(source, {}), { maxSteps: 2000 }, { tracked: true }) as Machine | undefined;
  while (machine?.pending) {
    const unit = machine.frame.op.position?.unit;
    if (unit?.facts && unit.tracked) units.add(unit);
    while (!machine.step(Infinity));
  }
  return units;
}

test("each access meets every premise that bears on it, from the rule that fires", { timeout: 60_000 }, () => {
  const missing = new Set<string>();
  let checked = 0;
  for (const source of examples()) {
    for (const { facts, guards } of unitsRunBy(source)) {
      guards.forEach((run, point) => {
        for (const access of facts?.accesses[point] ?? []) {
          const own = run.filter((guard) => guard.access === access);
          for (const { name } of EVERY_PREMISE.filter((premise) => premise.appliesTo(access))) {
            if (own.some(({ premise }) => premise.name === name)) checked++;
            else missing.add(`${own[0]?.rule.name}, for a ${access.kind}: ${name}`);
          }
        }
      });
    }
  }
  expect([...missing]).toEqual([]);
  expect(checked).toBeGreaterThan(1000);
});
