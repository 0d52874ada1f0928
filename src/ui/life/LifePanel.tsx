import { X } from "lucide-react";
import { useEffect, useRef } from "react";
import type { SourceRange } from "../../explain/diagnostic";
import type { Life, LifeEvent } from "../../machine/life/life";
import { Prose } from "../common/Prose";
import { placeOf, withoutBackticks } from "../common/words";
import { Panel } from "../layout/Panel";
import { useIsTabbed } from "../layout/stage";
import { choosePanel } from "../layout/views";
import { travel } from "../state/engine";
import { setState, usePlayground } from "../state/store";
import { SIGNS } from "./signs";
import { LIFE_PANEL, setLifeOpen, useLife } from "./store";
import "./life.css";

const HINTS = {
  idle: "Click a variable in the code (or press F7 on it), or any value in the cells or the picture.",
  tracing: "Following the value through the run…",
  missed: "That holds no value in this run. Click a variable in the code, or a value in the cells or the picture.",
};

function Event({ event, time }: { event: LifeEvent<SourceRange>; time: "past" | "now" | "future" }) {
  const { kind, step, at, text, until } = event;
  return (
    <li data-kind={kind} data-time={time}>
      <button
        title={`Go to step ${step}`}
        aria-current={time === "now" ? "step" : undefined}
        onClick={() => travel({ kind: "step", to: step })}
        onPointerEnter={() => setState({ pointed: { locations: [], span: at } })}
        onPointerLeave={() => setState({ pointed: undefined })}
      >
        <span className="life-head">
          <span className="life-sign" data-kind={kind} aria-hidden>
            {SIGNS[kind]}
          </span>
          {placeOf(at)}
        </span>{" "}
        <span>
          <Prose text={until === undefined ? text : `${text}, and given back`} />
        </span>
      </button>
    </li>
  );
}

function Events({ life: { events, isCut, outlivesRun } }: { life: Life<SourceRange> }) {
  const step = usePlayground((state) => state.snapshot?.step ?? 0);
  const now = events.findLastIndex((event) => event.step <= step);
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    const { current } = list;
    const item = current?.querySelector<HTMLElement>("[data-time=now]");
    if (current && item) current.scrollLeft = item.offsetLeft - (current.clientWidth - item.offsetWidth) / 2;
  }, [now, events]);
  return (
    <ol className="panel-body life-events" ref={list} tabIndex={0}>
      {isCut.before && <li className="life-edge">Earlier events are left out.</li>}
      {events.map((event, index) => (
        <Event key={index} event={event} time={index < now ? "past" : index === now ? "now" : "future"} />
      ))}
      {isCut.after && <li className="life-edge">Later events are left out.</li>}
      {outlivesRun && !isCut.after && <li className="life-edge">It is still there when the run stops.</li>}
    </ol>
  );
}

export default function LifePanel() {
  const { life, status } = useLife();
  const isTabbed = useIsTabbed();
  useEffect(() => {
    if (isTabbed) choosePanel(LIFE_PANEL);
  }, [isTabbed, life]);
  const close = (
    <button className="quiet tool" aria-label="Close life" title="Close" onClick={() => setLifeOpen(false)}>
      <X />
    </button>
  );
  return (
    <Panel
      id={LIFE_PANEL}
      label="Life of a value"
      className="life"
      gloss={life && withoutBackticks(`of ${life.name}: ${life.type}`)}
      tools={close}
    >
      {life ? <Events life={life} /> : <p className="life-hint">{HINTS[status]}</p>}
    </Panel>
  );
}
