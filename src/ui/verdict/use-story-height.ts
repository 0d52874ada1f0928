import { useEffect, useRef, type RefObject } from "react";

/** Sets `--story-height` on the verdict: how tall it must be to show the story whole. The ref goes on its body. */
export function useStoryHeight(): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const body = ref.current!;
    const verdict = body.parentElement!;
    const story = body.querySelector(".labels");
    if (!story) return void verdict.style.removeProperty("--story-height");
    const observer = new ResizeObserver(() => {
      const height = story.getBoundingClientRect().bottom + body.scrollTop - verdict.getBoundingClientRect().top;
      verdict.style.setProperty("--story-height", `${Math.ceil(height) + 5}px`);
    });
    observer.observe(story);
    observer.observe(verdict.firstElementChild!);
    return () => observer.disconnect();
  });
  return ref;
}
