/** The cells and the picture of a step. A snapshot compares two, and a Step or Back has drawn one of them already. */
import { type Machine, renderCells } from "../machine";
import { type Picture, renderPicture } from "../machine/picture";
import type { Cells } from "../machine/view/cell";

export interface View {
  cells: Cells;
  picture: Picture;
}

export class RecentViews {
  /** By step. */
  private readonly views = new Map<number, View>();

  constructor(private readonly isAccepted: boolean) {}

  /** The machine must be at `step`. */
  of(machine: Machine, step: number): View {
    const view = this.views.get(step) ?? {
      cells: renderCells(machine),
      picture: renderPicture(machine, this.isAccepted),
    };
    this.views.set(step, view);
    return view;
  }

  /** Keeps only the views that the snapshot of `step` needs. */
  moveTo(step: number): void {
    for (const kept of this.views.keys()) if (kept !== step && kept !== step - 1) this.views.delete(kept);
  }

  clear(): void {
    this.views.clear();
  }
}
