/** Fetches the parts of the engine that a piece of work turns out to need. See src/syntax/part.ts. */
import { PartMissing } from "../syntax/part";

/** Code did not arrive. A browser may remember that for as long as the worker lives, so the page starts another. */
export class NotLoaded extends Error {}

export function fetched<Code>(loading: Promise<Code>): Promise<Code> {
  return loading.catch((cause: unknown) => {
    throw new NotLoaded("a part of the engine could not be loaded", { cause });
  });
}

/** The work is begun again after each fetch, so it must do no harm when cut short. */
export async function withParts<Result>(
  work: () => Result | Promise<Result>,
  onFetch?: (isFetching: boolean) => void,
): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof PartMissing)) throw error;
      onFetch?.(true);
      await fetched(error.part.load());
      onFetch?.(false);
    }
  }
}
