/** The messages between the panel and its worker. */
import type { Options } from "../../session/snapshot";
import type { Exploration, ExploreOptions, Proof } from "../../verify/results";

export type Request = { source: string } & (
  | { kind: "functions"; options: Options }
  | { kind: "prove"; options: Options }
  | { kind: "explore"; name: string; options: Omit<ExploreOptions, "onProgress"> }
);

export interface Answers {
  functions: string[];
  prove: Proof;
  explore: Exploration;
}

export type Reply =
  | { kind: "progress"; activity: string }
  | { kind: "answer"; answer: Answers[keyof Answers] }
  | { kind: "not-loaded" }
  | { kind: "failure"; message: string };
