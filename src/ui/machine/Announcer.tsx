import { placeOf, withoutBackticks } from "../common/words";
import { usePlayground, type State } from "../state/store";
import { describeMoment } from "../verdict/describe";

function announcement({ snapshot, report, moving, concealed, checking, lesson }: State): string {
  if (!snapshot?.rule || moving || concealed || checking) return "";
  const { step, rule } = snapshot;
  const failed = rule.premises.find((premise) => !premise.holds);
  const words = report && describeMoment(snapshot, report, lesson.anyway);
  const parts = [
    `${step}: ${rule.name}, ${placeOf(rule.at)}.`,
    rule.sentence,
    words && `${words.title}. ${words.text}`,
    failed && `Needs: ${failed.needs}. Found: ${failed.found ?? "otherwise"}.`,
  ];
  return withoutBackticks(parts.filter(Boolean).join(" "));
}

/** Reads each step to a screen reader. A long run is announced only where it stops. */
export function Announcer() {
  return (
    <div className="visually-hidden" aria-live="polite" aria-atomic="true">
      {usePlayground(announcement)}
    </div>
  );
}
