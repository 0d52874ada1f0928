import type { Challenge } from "../../link";

export const CHALLENGE_LABELS: Record<Challenge, string> = {
  compiles: "Ask: does it compile?",
  line: "Ask: which line fails?",
  output: "Ask: what does it print?",
  fix: "Task: make it compile",
};
