/** Zooming and panning. The panel scrolls, so touch, the wheel and the keys pan as they do anywhere. */
import { useCallback, useEffect, useLayoutEffect, useRef, useState, type PointerEvent, type RefObject } from "react";
import { flushSync } from "react-dom";
import type { Point, Size } from "./geometry";

export const REM = 16;
const [LEAST_ZOOM, MOST_ZOOM] = [0.4, 6];
/** A press that moves less than this is a click. */
const LEAST_DRAG = 4;

/** The size of an element in the picture's units, which grow with the type in projector mode. */
export function useRoom(element: RefObject<HTMLElement | null>): Size {
  const [room, setRoom] = useState({ width: 500, height: 300 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => {
      const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / REM;
      const { width, height } = target.getBoundingClientRect();
      // Before the frame is painted, so that the picture is never seen at the wrong size.
      if (width > 0 && height > 0) flushSync(() => setRoom({ width: width / unit - 2, height: height / unit - 2 }));
    });
    observer.observe(element.current!, { box: "border-box" });
    return () => observer.disconnect();
  }, [element]);
  return room;
}

function pinchOf({ touches: [a, b] }: TouchEvent): (Point & { spread: number }) | undefined {
  if (!b) return undefined;
  const spread = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  return { x: (a.clientX + b.clientX) / 2, y: (a.clientY + b.clientY) / 2, spread };
}

/** `zoom` multiplies the scale at which the picture fits. */
export function useZoom(bodyRef: RefObject<HTMLElement | null>) {
  const [zoom, setZoom] = useState(1);
  /** What lies at `fixed`, by default the middle of the panel, stays there. */
  const zoomBy = useCallback(
    (factor: number, fixed?: Point): void => {
      const body = bodyRef.current!;
      const picture = body.firstElementChild;
      if (!picture) return;
      const [panel, before] = [body.getBoundingClientRect(), picture.getBoundingClientRect()];
      const { x, y } = fixed ?? { x: panel.x + panel.width / 2, y: panel.y + panel.height / 2 };
      flushSync(() => setZoom((old) => Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, old * factor))));
      const after = picture.getBoundingClientRect();
      const growth = after.width / before.width;
      body.scrollBy(after.x + (x - before.x) * growth - x, after.y + (y - before.y) * growth - y);
    },
    [bodyRef],
  );

  useEffect(() => {
    const body = bodyRef.current!;
    const listening = new AbortController();
    const options = { passive: false, signal: listening.signal };
    let pinch: ReturnType<typeof pinchOf>;
    // A pinch on a trackpad comes as the wheel with Ctrl.
    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomBy(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), event);
    };
    const onTouch = (event: TouchEvent): void => {
      const now = pinchOf(event);
      if (now && event.cancelable) event.preventDefault();
      if (now && pinch && event.type === "touchmove") zoomBy(now.spread / pinch.spread, now);
      pinch = now;
    };
    body.addEventListener("wheel", onWheel, options);
    body.addEventListener("touchstart", onTouch, options);
    body.addEventListener("touchmove", onTouch, options);
    return () => listening.abort();
  }, [bodyRef, zoomBy]);
  return { zoom, zoomBy, fit: () => setZoom(1) };
}

/** Handlers that let the mouse drag what an element scrolls. */
export function useDragToPan() {
  const grip = useRef<Point & { left: number; top: number }>(undefined);
  return {
    onPointerDown({ clientX: x, clientY: y, pointerType, currentTarget }: PointerEvent): void {
      const isOnContent = pointerType === "mouse" && currentTarget.firstElementChild?.matches(":hover");
      grip.current = isOnContent ? { x, y, left: currentTarget.scrollLeft, top: currentTarget.scrollTop } : undefined;
    },
    onPointerMove({ clientX, clientY, buttons, pointerId, currentTarget }: PointerEvent): void {
      if (buttons !== 1) grip.current = undefined;
      if (!grip.current) return;
      const { x, y, left, top } = grip.current;
      if (Math.hypot(clientX - x, clientY - y) >= LEAST_DRAG) currentTarget.setPointerCapture(pointerId);
      if (currentTarget.hasPointerCapture(pointerId)) currentTarget.scrollTo(left + x - clientX, top + y - clientY);
    },
  };
}
