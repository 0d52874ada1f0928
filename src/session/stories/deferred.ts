/** Takes the place of `index` in a build that keeps the stories of runs out of its first download. */
import type * as Stories from "./index";

let stories: typeof Stories | undefined;

/** Until this has finished, no run has a story. */
export async function loadStories(): Promise<boolean> {
  if (stories) return false;
  stories = await import("./index");
  return true;
}

export const storyFinder: typeof Stories.storyFinder = (...run) => stories?.storyFinder(...run);
