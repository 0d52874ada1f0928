import { useCallback } from "react";
import { whyNotLoaded } from "../state/updates";
import { UpdateButton } from "./UpdateButton";
import { useResult } from "./use-result";

/** Stands in for a part of the page whose code did not arrive. */
export function LoadFailure({ part = "This" }: { part?: string }) {
  const { value } = useResult(useCallback(() => whyNotLoaded(part), [part]));
  return (
    <p role="alert">
      {value} <UpdateButton />
    </p>
  );
}
