import { ZoomIn, ZoomOut } from "lucide-react";
import { useLayoutEffect, useMemo, useRef, type MouseEvent, type PointerEvent } from "react";
import type { Picture } from "../../machine/picture/graph";
import type { Snapshot } from "../../session/snapshot";
import { Panel } from "../layout/Panel";
import { PICTURE_PANEL } from "../layout/stage";
import { showLife } from "../life/store";
import { setState, usePlayground } from "../state/store";
import { arrange, largestScale } from "./arrange";
import { Legend } from "./Arrows";
import { Diagram } from "./Diagram";
import { emphasisOf } from "./emphasis";
import { REM, useDragToPan, useRoom, useZoom } from "./use-viewport";
import { describePicture } from "./words";

/** The picture shrinks this far to fit its panel. Past that it could not be read, so it scrolls. */
const SMALLEST_SCALE = 0.5;
const ZOOM_STEP = 1.3;

/** Scrolls the panel alone: to what has gone wrong, or else to what has changed, or else to the running frame. */
function follow(body: HTMLElement): void {
  const wanted = ["[data-state=dangling]", "[data-failed]", "[data-changed]", "[data-current]"];
  const focus = wanted.map((selector) => body.querySelector(selector)).find(Boolean);
  if (!focus) return;
  const [inner, outer] = [focus.getBoundingClientRect(), body.getBoundingClientRect()];
  const margin = 16;
  const shift = (before: number, after: number): number => Math.min(before - margin, Math.max(0, after + margin));
  body.scrollBy(
    shift(inner.left - outer.left, inner.right - outer.right),
    shift(inner.top - outer.top, inner.bottom - outer.bottom),
  );
}

function pointAt({ target }: PointerEvent): void {
  const location = (target as Element).closest<SVGElement>("[data-location]")?.dataset.location;
  setState({ pointed: location === undefined ? undefined : { locations: [Number(location)] } });
}

function chooseValue({ stack, heap }: Picture, { target }: MouseEvent): void {
  const { tile: id, location } = (target as Element).closest<SVGElement>("[data-tile], [data-block]")?.dataset ?? {};
  const tiles = [...stack, ...heap].flatMap(({ rows }) => rows.flatMap((row) => row.tiles));
  const tile = tiles.find((each) => String(each.id) === id);
  if (tile?.address) void showLife({ ...tile.address, type: tile.type });
  else if (location !== undefined) void showLife({ location: Number(location) });
}

export default function MemoryPicture({ snapshot, picture }: { snapshot: Snapshot; picture: Picture }) {
  const body = useRef<HTMLDivElement>(null);
  const room = useRoom(body);
  const { zoom, zoomBy, fit } = useZoom(body);
  const dragging = useDragToPan();
  const lit = usePlayground((state) => state.pointed?.locations);
  const arrangement = useMemo(() => arrange(picture, room), [picture, room]);
  useLayoutEffect(() => follow(body.current!), [arrangement]);

  const { width, height, routes } = arrangement;
  const scale = zoom * Math.max(SMALLEST_SCALE, Math.min(largestScale(room), room.width / width, room.height / height));
  const tools = (
    <>
      <Legend kinds={routes.map(({ arrow }) => arrow.kind)} />
      {zoom !== 1 && (
        <button className="quiet tool" title="Fit the picture to its panel" onClick={fit}>
          Fit
        </button>
      )}
      <button className="quiet tool" aria-label="Zoom out" title="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
        <ZoomOut />
      </button>
      <button
        className="quiet tool"
        aria-label="Zoom in"
        title="Zoom in (Ctrl+wheel)"
        onClick={() => zoomBy(ZOOM_STEP)}
      >
        <ZoomIn />
      </button>
    </>
  );
  return (
    <Panel id={PICTURE_PANEL} label="Memory" className="picture" tools={tools}>
      <div className="panel-body picture-body" ref={body} tabIndex={0} {...dragging}>
        <svg
          role="img"
          aria-label={describePicture(picture)}
          viewBox={`0 0 ${width} ${height}`}
          style={{ width: `${(width * scale) / REM}rem`, height: `${(height * scale) / REM}rem` }}
          onClick={(event) => chooseValue(picture, event)}
          onPointerOver={pointAt}
          onPointerLeave={() => setState({ pointed: undefined })}
        >
          <Diagram arrangement={arrangement} emphasis={emphasisOf(snapshot, lit)} />
        </svg>
      </div>
    </Panel>
  );
}
