import { lazy, Suspense, useEffect } from "react";
import { isBlank } from "../../machine/picture/graph";
import type { Snapshot } from "../../session/snapshot";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { Panel } from "../layout/Panel";
import { PICTURE_PANEL } from "../layout/stage";
import "./picture.css";

const fetchCode = () => import("./MemoryPicture");
const MemoryPicture = lazy(fetchCode);

const PANEL = { id: PICTURE_PANEL, label: "Memory", className: "picture" };

/** The picture's panel. Its code is fetched while a run takes its first steps, which have nothing to draw. */
export function PictureSlot({ snapshot }: { snapshot: Snapshot | undefined }) {
  const isUnderWay = (snapshot?.step ?? 0) > 1;
  // A failure is reported once the picture is needed.
  useEffect(() => void (isUnderWay && fetchCode().catch(() => {})), [isUnderWay]);
  if (!snapshot?.picture || isBlank(snapshot.picture)) {
    return <Panel {...PANEL} gloss="nothing is on the stack or the heap" isEmpty />;
  }
  const failure = (
    <Panel {...PANEL}>
      <LoadFailure part="The picture" />
    </Panel>
  );
  return (
    <Boundary fallback={failure}>
      <Suspense fallback={<Panel {...PANEL} />}>
        <MemoryPicture snapshot={snapshot} picture={snapshot.picture} />
      </Suspense>
    </Boundary>
  );
}
