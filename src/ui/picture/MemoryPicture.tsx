import { useEffect, useMemo, useRef, useState, type PointerEvent, type RefObject } from "react";
import type { Picture } from "../../machine/picture/graph";
import type { Snapshot } from "../../session/snapshot";
import { Panel } from "../layout/Panel";
import { PICTURE_PANEL } from "../layout/stage";
import { setState, usePlayground } from "../state/store";
import { arrange, type Arrangement } from "./arrange";
import { Legend } from "./Arrows";
import { Diagram } from "./Diagram";
import { emphasisOf } from "./emphasis";
import { describePicture } from "./words";
import "./picture.css";

/** The picture shrinks this far to fit its panel, and then scrolls. */
const SMALLEST_SCALE = 0.8;
const LARGEST_SCALE = 1.15;
const REM = 16;

interface Room {
  width: number;
  height: number;
}

/** The size of an element in the picture's units, which grow with the type in projector mode. */
function useRoom(element: RefObject<HTMLElement | null>): Room {
  const [room, setRoom] = useState({ width: 640, height: 240 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => {
      const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / REM;
      const { width, height } = target.getBoundingClientRect();
      // A panel that takes its height from the picture must not shrink the picture in turn.
      const hasOwnHeight = getComputedStyle(target).flexGrow !== "0";
      setRoom({ width: width / unit - 12, height: hasOwnHeight ? height / unit - 2 : Infinity });
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element]);
  return room;
}

/** A picture that must shrink has more room across, which may save it a line. */
function fit(picture: Picture, { width, height }: Room): Arrangement {
  const natural = arrange(picture, width);
  return natural.height > height ? arrange(picture, width / SMALLEST_SCALE) : natural;
}

/** Scrolls the panel alone, to what has gone wrong or else to the running frame. */
function follow(body: HTMLElement): void {
  const focus = body.querySelector("[data-state=dangling]") ?? body.querySelector("[data-current]");
  if (!focus) return;
  const [inner, outer] = [focus.getBoundingClientRect(), body.getBoundingClientRect()];
  if (inner.bottom > outer.bottom) body.scrollTop += inner.bottom - outer.bottom + 12;
  else if (inner.top < outer.top) body.scrollTop -= Math.min(outer.top - inner.top + 24, outer.bottom - inner.bottom);
}

function pointAt({ target }: PointerEvent): void {
  const location = (target as Element).closest<SVGElement>("[data-location]")?.dataset.location;
  setState({ pointed: location === undefined ? undefined : { locations: [Number(location)] } });
}

export function MemoryPicture({ snapshot }: { snapshot: Snapshot | undefined }) {
  const body = useRef<HTMLDivElement>(null);
  const room = useRoom(body);
  const lit = usePlayground((state) => state.pointed?.locations);
  const picture = snapshot?.picture;
  const arrangement = useMemo(() => picture && fit(picture, room), [picture, room]);
  useEffect(() => follow(body.current!), [arrangement]);

  const isBlank = !snapshot || !picture || !arrangement || arrangement.blocks.length === 0;
  const { width = 1, height = 1, routes = [] } = arrangement ?? {};
  const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, room.width / width, room.height / height));
  return (
    <Panel
      id={PICTURE_PANEL}
      label="Memory"
      className="picture"
      gloss={isBlank ? "nothing is on the stack or the heap" : undefined}
      isEmpty={isBlank}
      tools={!isBlank && <Legend present={routes.map(({ arrow }) => arrow.kind)} />}
    >
      <div className="panel-body picture-body" ref={body} tabIndex={0}>
        {!isBlank && (
          <svg
            role="img"
            aria-label={describePicture(picture)}
            viewBox={`0 0 ${width} ${height}`}
            style={{ width: `${(width * scale) / REM}rem`, height: `${(height * scale) / REM}rem` }}
            onPointerOver={pointAt}
            onPointerLeave={() => setState({ pointed: undefined })}
          >
            <Diagram arrangement={arrangement} emphasis={emphasisOf(snapshot, lit)} />
          </svg>
        )}
      </div>
    </Panel>
  );
}
