import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { travel } from "../state/engine";
import { usePlayground } from "../state/store";
import { STORY_TITLES } from "./describe";
import { Labels, Why } from "./Labels";

/** How ownership failed in this run. It stays on show while its links take the machine back in time. */
export function RunStory() {
  const story = usePlayground((state) => state.runStory);
  const hasErrors = usePlayground((state) => state.report?.verdict !== "accepted");
  if (!story || story.labels.length === 0) return null;
  // The message of a fault begins with its name.
  const named = story.kind === "undefined" ? /^([a-z ]+): (.*)/s.exec(story.message) : null;
  const [title, message] = named ? [capitalise(named[1]), named[2]] : [STORY_TITLES[story.kind], story.message];
  const goTo = (index: number): void => {
    const { step } = story.labels[index];
    if (step !== undefined) travel({ kind: "step", to: step });
  };
  return (
    <div className="aside" role="group" aria-label="This run">
      <p>
        <b>{title}.</b> <Prose text={`${capitalise(message)}.`} />
      </p>
      <Labels name="Story of this run" labels={story.labels} isNumbered={!hasErrors} onFollow={goTo} />
      <Why question="Why?" text={story.why} />
    </div>
  );
}
