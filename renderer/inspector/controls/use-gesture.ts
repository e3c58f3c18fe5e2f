import { useEffect, useReducer, useRef } from "react";
import { flushSync } from "react-dom";
import { useFieldEditing } from "../editing.ts";

/** What a drag does as it goes. */
export interface DragHandlers {
  readonly move?: (event: PointerEvent) => void;
  readonly end?: (cancelled: boolean) => void;
}

/**
 * Gives a function that starts a drag. The edits until the pointer lifts are one step to undo, and Escape takes them
 * back, where the world has gestures.
 */
export function useDragGesture(name: string): (handlers?: DragHandlers) => void {
  const { world, title } = useFieldEditing();
  const finish = useRef<((cancelled: boolean) => void) | null>(null);
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => () => finish.current?.(false), []);

  return ({ move, end } = {}) => {
    finish.current?.(false);
    const gesture = world.beginGesture?.(`Set ${name === title ? title : `${title} ${name}`}`);
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const stop = (finish.current = (cancelled) => {
      finish.current = null;
      listening.abort();
      if (cancelled) gesture?.cancel();
      else gesture?.commit();
      end?.(cancelled);
    });
    const onKeyDown = (event: KeyboardEvent): void => {
      // Undo, redo and save end the drag first, so that they see it whole.
      if ((event.ctrlKey || event.metaKey) && event.key.length === 1) stop(false);
      if (event.key !== "Escape") return;
      event.stopPropagation();
      event.preventDefault();
      stop(true);
    };
    const onPointerUp = (): void => {
      // A control that reports from an effect, as the colour picker does, may still owe its last move.
      flushSync(render);
      stop(false);
    };
    if (move) window.addEventListener("pointermove", move, options);
    window.addEventListener("pointerup", onPointerUp, options);
    window.addEventListener("pointercancel", () => stop(true), options);
    window.addEventListener("keydown", onKeyDown, options);
    window.addEventListener("blur", () => stop(false), { signal: listening.signal });
  };
}
