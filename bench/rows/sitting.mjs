/** A process of its own, so that nothing is warm but by the one pass. Prints the time and the answer for each text. */
import { krust, timed, unseen } from "../measure.mjs";
import { TIMED_PASSES, WARMING_PASS } from "./homework.mjs";

const TASKS = {
  check: (source) => krust.check(source).verdict,
  afresh: (source) => krust.check(unseen(source)).verdict,
  warnings: (source) => {
    const { verdict, warnings } = krust.check(source);
    return warnings && verdict;
  },
  run: (source) => (krust.check(source).verdict === "accepted" ? krust.run(source).stdout : undefined),
};

const task = TASKS[process.argv[2]];
WARMING_PASS.forEach(task);
console.log(JSON.stringify(TIMED_PASSES.flat().map((source) => timed(() => task(source)))));
