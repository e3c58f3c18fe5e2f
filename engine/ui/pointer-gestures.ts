import type { Vec2 } from "../math/index.ts";
import type { ViewportPointerInput } from "./pointer-input.ts";

/** How far, in logical pixels, a pressed pointer may wander and still click. */
const CLICK_SLOP = 4;

/** What a pointer did over a viewport node. */
export interface PointerGesture {
  /** `drag` goes on outside the node until the button is let go. `click` comes just before its `release`. */
  readonly kind: "hover" | "leave" | "press" | "drag" | "click" | "release" | "wheel";
  /** In logical pixels from the node's top left corner. */
  readonly position: Vec2;
  /** How far a drag has moved since the last one, or the wheel has scrolled. */
  readonly delta: Vec2;
  /** The button that is or was held: 0 left, 1 middle, 2 right. */
  readonly button: number;
  readonly shift: boolean;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly meta: boolean;
}

/** Tells clicks from drags in a stream of pointer input. */
export class GestureReader {
  #held: { button: number; from: Vec2; dragging: boolean } | null = null;

  read(input: ViewportPointerInput): PointerGesture[] {
    const position = { x: input.x, y: input.y };
    const { shift = false, ctrl = false, alt = false, meta = false } = input.modifiers ?? {};
    const held = this.#held;
    const gesture = (kind: PointerGesture["kind"], delta = { x: 0, y: 0 }): PointerGesture => {
      return { kind, position, delta, button: held?.button ?? input.button ?? 0, shift, ctrl, alt, meta };
    };
    const follow = (): PointerGesture[] => {
      if (!held) return [];
      const delta = { x: position.x - held.from.x, y: position.y - held.from.y };
      if (Math.hypot(delta.x, delta.y) <= (held.dragging ? 0 : CLICK_SLOP)) return [];
      Object.assign(held, { from: position, dragging: true });
      return [gesture("drag", delta)];
    };

    switch (input.kind) {
      case "down": {
        // A press while one is held means that a release was lost, so the new one takes over.
        const button = input.button ?? 0;
        this.#held = { button, from: position, dragging: false };
        return [...(held ? [gesture("release")] : []), { ...gesture("press"), button }];
      }
      case "move":
        return held ? follow() : [gesture("hover")];
      case "up": {
        this.#held = null;
        const last = follow();
        return held ? [...(held.dragging ? last : [gesture("click")]), gesture("release")] : [];
      }
      case "cancel":
        this.#held = null;
        return held ? [gesture("release")] : [];
      case "leave":
        return [gesture("leave")];
      case "wheel":
        return [gesture("wheel", { x: 0, y: input.wheelDelta ?? 0 })];
    }
  }
}
