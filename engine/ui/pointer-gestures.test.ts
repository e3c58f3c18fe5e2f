import { expect, test } from "vitest";
import { GestureReader } from "./pointer-gestures.ts";
import type { ViewportPointerInput } from "./pointer-input.ts";

test.each([
  ["a click may wander a little", "down 10, move 12, up 13", "press, click, release"],
  [
    "a drag loses none of its way",
    "down 10, move 12, move 20, move 21, up 25",
    "press, drag 10, drag 1, drag 4, release",
  ],
  ["a drag that returns is no click", "down 10, move 30, move 10, up 10", "press, drag 20, drag -20, release"],
  ["a drag goes on outside", "down 10, leave 0, move -50, up -50", "press, leave, drag -60, release"],
  ["a drag from elsewhere only hovers", "move 10, move 40, up 40", "hover, hover"],
  ["a cancelled press does not click", "down 10, cancel 10, up 10, move 50", "press, release, hover"],
  ["a lost release is made up for", "down 10, down 50, up 50", "press, release, press, click, release"],
])("%s", (_, inputs, expected) => {
  const reader = new GestureReader();
  const gestures = inputs.split(", ").flatMap((input) => {
    const [kind, x] = input.split(" ");
    return reader.read({ kind: kind as ViewportPointerInput["kind"], x: Number(x), y: 0 });
  });
  expect(gestures.map(({ kind, delta }) => (delta.x ? `${kind} ${delta.x}` : kind)).join(", ")).toBe(expected);
});
