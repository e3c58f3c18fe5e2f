/** A pointer event over a viewport node. Plain data, so it can cross threads. */
export interface ViewportPointerInput {
  /** Keep sending `move` and `up` when a drag leaves the node. `leave` only ends hovering. */
  readonly kind: "down" | "move" | "up" | "cancel" | "leave" | "wheel";
  /** In CSS pixels from the node's top left corner. It may lie outside the node during a drag. */
  readonly x: number;
  readonly y: number;
  /** The button that went down or up, numbered as in the DOM: 0 left, 1 middle, 2 right. */
  readonly button?: number;
  readonly modifiers?: {
    readonly shift?: boolean;
    readonly ctrl?: boolean;
    readonly alt?: boolean;
    readonly meta?: boolean;
  };
  /** For `wheel`: CSS pixels scrolled, positive toward the user, as the DOM's `deltaY` is. */
  readonly wheelDelta?: number;
}
