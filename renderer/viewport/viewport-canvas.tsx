import type { ViewportPointerInput } from "covey/tools";
import { type ReactNode, useEffect, useRef } from "react";
import { sendToEngine, useFrames } from "../engine/engine-client.ts";

/** CSS pixels in one line and one page of a wheel that reports those. */
const WHEEL_UNITS = [1, 16, 400];

function forwardPointer(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const send = (kind: ViewportPointerInput["kind"], event: MouseEvent, more?: Partial<ViewportPointerInput>): void => {
    const { left, top } = canvas.getBoundingClientRect();
    const modifiers = { shift: event.shiftKey, ctrl: event.ctrlKey, alt: event.altKey, meta: event.metaKey };
    sendToEngine("pointer", { kind, x: event.clientX - left, y: event.clientY - top, modifiers, ...more });
  };
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, listener, { signal, passive: false });
  // A release names the last button up, which in a chord is not the one that began the drag.
  let button = 0;

  on("pointerdown", (event) => {
    if (!event.isPrimary) return;
    canvas.setPointerCapture(event.pointerId);
    canvas.focus();
    button = event.button;
    send("down", event, { button });
  });
  on("pointermove", (event) => event.isPrimary && send("move", event));
  on("pointerup", (event) => event.isPrimary && send("up", event, { button }));
  on("pointercancel", (event) => event.isPrimary && send("cancel", event));
  on("pointerleave", (event) => event.isPrimary && send("leave", event));
  on("wheel", (event) => {
    event.preventDefault();
    send("wheel", event, { wheelDelta: event.deltaY * (WHEEL_UNITS[event.deltaMode] ?? 1) });
  });
  // The right and middle buttons move the camera, so they open no menu and start no scrolling.
  on("contextmenu", (event) => event.preventDefault());
  on("mousedown", (event) => event.button === 1 && event.preventDefault());
}

function followSize(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const send = (): void => {
    const { width, height } = canvas.getBoundingClientRect();
    const pixelRatio = devicePixelRatio;
    // A hidden panel has no size.
    if (width < 1 || height < 1) return sendToEngine("resizeViewport", null);
    sendToEngine("resizeViewport", {
      width: Math.round(width * pixelRatio),
      height: Math.round(height * pixelRatio),
      pixelRatio,
    });
  };
  const watchRatio = (): void => {
    send();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchRatio, { once: true, signal });
  };
  watchRatio();
  const observer = new ResizeObserver(send);
  observer.observe(canvas);
  signal.addEventListener("abort", () => observer.disconnect());
}

function showFrames(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const show = ({ count, settled, sendingScene }: ReturnType<typeof useFrames.getState>): void => {
    canvas.dataset["frames"] = String(count);
    canvas.dataset["settled"] = String(settled && !sendingScene);
  };
  show(useFrames.getState());
  signal.addEventListener("abort", useFrames.subscribe(show));
}

/** The canvas that the engine draws on. A canvas can be handed over only once, so each `generation` gets a new one. */
export function ViewportCanvas({ generation }: { readonly generation: number }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const canvas = Object.assign(document.createElement("canvas"), {
      role: "img",
      ariaLabel: "Scene view",
      tabIndex: 0,
    });
    holder.current?.append(canvas);
    const lifetime = new AbortController();
    useFrames.setState({ settled: false });
    followSize(canvas, lifetime.signal);
    sendToEngine("attachCanvas", canvas.transferControlToOffscreen());
    forwardPointer(canvas, lifetime.signal);
    showFrames(canvas, lifetime.signal);
    return () => {
      lifetime.abort();
      sendToEngine("attachCanvas", null);
      canvas.remove();
    };
  }, [generation]);
  return <div ref={holder} className="viewport-canvas" />;
}
