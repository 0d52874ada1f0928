import { useState } from "react";
import { saved } from "../state/autosave";
import { activateUpdate, useUpdate } from "../state/updates";

/** It is there only while a new version is. */
export function UpdateButton() {
  const isReady = useUpdate((state) => state.isReady);
  const [isUpdating, setUpdating] = useState(false);
  async function update(): Promise<void> {
    setUpdating(true);
    await activateUpdate();
    await saved();
    location.reload();
  }
  return (
    isReady && (
      <button disabled={isUpdating} onClick={() => void update()}>
        {isUpdating ? "Updating…" : "Update"}
      </button>
    )
  );
}
