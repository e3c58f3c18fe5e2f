import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { abbreviateNumber, formatNumber, parseNumber, scrubStep, stepNumber } from "../model/numbers.ts";
import type { NumberRules } from "../model/numbers.ts";
import type { NumberValue } from "../model/values.ts";
import { useDraft } from "./use-draft.ts";
import { useDragGesture } from "./use-gesture.ts";

/** How far, in pixels, a press must move to be a drag and not a click. */
const DRAG_THRESHOLD = 3;

interface NumberInputProps {
  /** The accessible name. */
  readonly name: string;
  readonly value: NumberValue;
  readonly rules: NumberRules;
  /** Makes the edit, and returns false if it is refused. `make` throws if what was typed is not a number. */
  readonly onChange: (make: () => NumberValue) => boolean;
  readonly axis?: string | undefined;
  /** Whether it shares its row, and so rounds its value until it has the focus. */
  readonly compact?: boolean;
}

/** A number to type, to drag sideways or to step with the arrow keys. Shift makes steps coarse, and Alt fine. */
export function NumberInput({ name, value, rules, onChange, axis, compact = false }: NumberInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [focused, setFocused] = useState(false);
  const [scrubbing, setScrubbing] = useState(false);
  const text = compact && !focused ? abbreviateNumber(value) : formatNumber(value);
  const draft = useDraft(text, (typed) => onChange(() => parseNumber(typed, rules)));
  const startDrag = useDragGesture(name);
  const latestOnChange = useRef(onChange);
  useEffect(() => {
    latestOnChange.current = onChange;
  });

  const onPointerDown = (press: PointerEvent<HTMLElement>): void => {
    if (press.button !== 0 || draft.readOnly || (focused && press.target === input.current)) return;
    press.preventDefault();
    // Another box's draft is its own step, not a part of this drag.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    press.currentTarget.setPointerCapture(press.pointerId);
    const step = scrubStep(value, rules);
    let lastX = press.clientX;
    let pixels: number | undefined;
    startDrag({
      move(event) {
        if (pixels === undefined && Math.abs(event.clientX - lastX) < DRAG_THRESHOLD) return;
        const scale = speed(event);
        const moved = (pixels = (pixels ?? 0) + (event.clientX - lastX) * scale);
        lastX = event.clientX;
        setScrubbing(true);
        const fineness = Math.min(scale, 1);
        latestOnChange.current(() =>
          moved === 0 ? value : stepNumber(value, moved / fineness, step * fineness, rules),
        );
      },
      end(cancelled) {
        setScrubbing(false);
        if (pixels === undefined && !cancelled) input.current?.focus();
      },
    });
  };

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const direction = event.key === "ArrowUp" ? 1 : event.key === "ArrowDown" ? -1 : 0;
    if (direction === 0 || draft.readOnly || draft.value !== text) return draft.onKeyDown(event);
    event.preventDefault();
    const step = rules.type === "integer" ? Math.max(1, speed(event)) : scrubStep(value, rules) * 10 * speed(event);
    onChange(() => stepNumber(value, direction * 10, step / 10, rules));
  };

  // The text changes to every digit on focus, so it can be selected only once that is drawn.
  useEffect(() => {
    if (focused) input.current?.select();
  }, [focused]);

  return (
    <span className="number-input" data-scrubbing={scrubbing} onPointerDown={onPointerDown}>
      {axis && (
        <span className="number-axis" data-axis={axis} aria-hidden>
          {axis}
        </span>
      )}
      <input
        {...draft}
        ref={input}
        role="spinbutton"
        aria-label={name}
        aria-valuenow={Number.isFinite(Number(value.value)) ? Number(value.value) : undefined}
        aria-valuetext={formatNumber(value) + (rules.unit ? ` ${rules.unit}` : "")}
        aria-valuemin={rules.min === undefined ? undefined : Number(rules.min)}
        aria-valuemax={rules.max === undefined ? undefined : Number(rules.max)}
        autoComplete="off"
        spellCheck={false}
        onKeyDown={onKeyDown}
        onFocus={() => setFocused(true)}
        onBlur={() => {
          draft.onBlur();
          setFocused(false);
        }}
      />
      {rules.unit && !compact && (
        <span className="number-unit" aria-hidden>
          {rules.unit}
        </span>
      )}
    </span>
  );
}

const speed = ({ shiftKey, altKey }: { shiftKey: boolean; altKey: boolean }): number =>
  shiftKey ? 10 : altKey ? 0.1 : 1;
