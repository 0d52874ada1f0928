import { useEffect, useState } from "react";

export type Result<T> = { value?: T; error?: string };

/** The outcome of `work`, which is started again whenever it is a new function. It is empty while pending. */
export function useResult<T>(work: () => Promise<T>): Result<T> {
  const [settled, setSettled] = useState<Result<T> & { work?: unknown }>({});
  useEffect(() => {
    let current = true;
    work().then(
      (value) => current && setSettled({ work, value }),
      (error: Error) => current && setSettled({ work, error: error.message }),
    );
    return () => {
      current = false;
    };
  }, [work]);
  return settled.work === work ? settled : {};
}
