/** How many schedules `interleave` runs to cover a program, with its reduction and without. */
import { expectSame, krust, programText } from "../measure.mjs";

const PROGRAMS = {
  "lost-update.rs": "two threads that add without a lock",
  "philosophers.rs": "three philosophers",
  "counter.rs": "ten threads on one `Mutex`",
};

const count = ({ complete, explored }) => `${complete ? "" : "over "}${explored.toLocaleString("en")}`;
const endingsOf = ({ outcomes }) => outcomes.map(({ outcome, stdout }) => `${outcome} ${stdout}`).sort();

export function schedules() {
  return Object.entries(PROGRAMS).map(([name, what]) => {
    const source = programText(name);
    const [reduced, all] = [true, false].map((reduction) => krust.interleave(source, { reduction }));
    if (all.complete) expectSame("the endings", endingsOf(reduced).join(), endingsOf(all).join());
    return {
      what: `Schedules run for ${what}, with the reduction and without`,
      result: `${count(reduced)} against ${count(all)}`,
      target: "all covered",
      holds: reduced.complete,
    };
  });
}
