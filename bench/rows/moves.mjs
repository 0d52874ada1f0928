/** Times the moves for `stepping.mjs`, and prints the figures as JSON. */
import { expectSame, krust, median, programText, timeOf } from "../measure.mjs";

const PLACES = 500;
/** Its multiples fall evenly over a run, and far from one another. */
const GOLDEN_RATIO = 0.618_033_988_75;

function explored(maxSteps) {
  const session = new krust.Session(programText("endless.rs"), { maxSteps });
  while (!session.explore(100_000));
  expectSame("the length of the run", session.horizon.step, maxSteps);
  return { session, times: { Jump: [], Step: [], Back: [] } };
}

function timeOfMove(session, to) {
  return timeOf(() => {
    session.begin({ kind: "step", to });
    while (!session.advance(100_000));
    expectSame("the step on screen", session.snapshot().step, to);
  });
}

const runs = { short: explored(1_000), long: explored(10_000_000) };
for (let place = 1; place <= PLACES; place++) {
  for (const { session, times } of Object.values(runs)) {
    const step = 1 + Math.floor(((place * GOLDEN_RATIO) % 1) * (session.horizon.step - 2));
    times.Jump.push(timeOfMove(session, step));
    times.Back.push(timeOfMove(session, step - 1));
    times.Step.push(timeOfMove(session, step));
  }
}

const medians = ({ times }) => Object.fromEntries(Object.entries(times).map(([move, all]) => [move, median(all)]));
const megabytes = process.resourceUsage().maxRSS / 1000;
console.log(JSON.stringify({ short: medians(runs.short), long: medians(runs.long), megabytes }));
