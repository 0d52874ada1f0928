import { Component, type ReactNode } from "react";
import { getState } from "../state/store";

/** The last resort when the page itself throws: say so, and hand the user their text. */
export class Boundary extends Component<{ children: ReactNode; fallback?: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    if (!this.state.failed) return this.props.children;
    return (
      this.props.fallback ?? (
        <main className="last-resort">
          <h1>KRust hit a bug of its own</h1>
          <p>This is not your program’s fault. Here is your text; reload the page to carry on.</p>
          <textarea aria-label="Your program" readOnly rows={20} value={getState().lesson.code} />
        </main>
      )
    );
  }
}
