/** The memory picture for a slide. The verdict is drawn above it, so that nobody takes a rejected program to compile. */
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { CheckResult } from "../../explain/diagnostic";
import type { Lesson } from "../../link";
import type { Picture } from "../../machine/picture/graph";
import type { Snapshot } from "../../session/snapshot";
import { placeOf } from "../common/words";
import { arrange, MARGIN } from "../picture/arrange";
import { Legend } from "../picture/Arrows";
import { Diagram } from "../picture/Diagram";
import { emphasisOf } from "../picture/emphasis";
import { textWidth } from "../picture/measure";
import { describeMoment, describeVerdict } from "../verdict/describe";
import { type Drawing, EXPORT_FONTS } from "./cells-svg";
import { withoutControls } from "./markup";

const ROOM = { width: 900, height: 600 };
const NARROWEST = 420;
const HEAD = 52;
const FOOT = 26;

/** Every export is in the light theme, with its colours written out: slide programs know nothing of variables. */
function serialise(svg: Element): string {
  // The built style sheet settles each colour on the root, so it is the root's theme that must change.
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? "system";
  const probe = document.body.appendChild(document.createElement("span"));
  dataset.theme = "light";
  for (const attribute of [...svg.querySelectorAll("*")].flatMap((element) => [...element.attributes])) {
    if (!/^var\(--[\w-]+\)$/.test(attribute.value)) continue;
    probe.style.color = attribute.value;
    attribute.value = getComputedStyle(probe).color;
  }
  dataset.theme = theme;
  probe.remove();
  return withoutControls(new XMLSerializer().serializeToString(svg));
}

export function drawPicture(lesson: Lesson, report: CheckResult, snapshot: Snapshot, picture: Picture): Drawing {
  const arrangement = arrange(picture, ROOM);
  const { step, rule } = snapshot;
  const verdict = describeVerdict(report, lesson);
  const moment = [`Step ${step}`, rule && placeOf(rule.at), describeMoment(snapshot, report, lesson.anyway)?.title];
  const subtitle = [lesson.title.slice(0, 60), ...moment].filter(Boolean).join(" · ");
  const width = Math.max(NARROWEST, arrangement.width, ...[verdict, subtitle].map((text) => textWidth(text) + 16));
  const height = HEAD + arrangement.height + FOOT;

  const host = document.createElement("div");
  const root = createRoot(host);
  flushSync(() =>
    root.render(
      <svg {...{ width, height }} viewBox={`0 0 ${width} ${height}`} fontFamily={EXPORT_FONTS} fontSize={13}>
        <rect {...{ width, height }} fill="var(--card)" />
        <text x={MARGIN} y={20} fontWeight={700} fill={report.verdict === "accepted" ? "var(--good)" : "var(--bad)"}>
          {verdict}
        </text>
        <text x={MARGIN} y={39} fill="var(--ink)">
          {subtitle}
        </text>
        <g transform={`translate(0 ${HEAD})`}>
          <Diagram arrangement={arrangement} emphasis={emphasisOf(snapshot)} />
        </g>
        <Legend x={MARGIN} y={height - FOOT + 2} kinds={arrangement.routes.map(({ arrow }) => arrow.kind)} />
      </svg>,
    ),
  );
  const svg = serialise(host.children[0]);
  root.unmount();
  return { svg, width, height };
}
