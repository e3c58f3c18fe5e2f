import { expect, test } from "vitest";
import { watchAnswer } from "./use-world.ts";

/** A world whose answers come when the test gives them. */
function slowWorld() {
  const asked = [];
  const listeners = new Set<(change) => void>();
  const world = {
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
  };
  const ask = () => new Promise((resolve, reject) => asked.push({ resolve, reject }));
  const watched = watchAnswer(world, { ask, affectedBy: (change) => change.hierarchy });
  const change = (hierarchy: boolean) => listeners.forEach((listener) => listener({ hierarchy }));
  return { asked, watched, change };
}

const settle = () => new Promise(setImmediate);

test("a late answer to an old question does not replace a newer one", async () => {
  const { asked, watched, change } = slowWorld();
  const stop = watched.subscribe(() => {});
  expect(watched.read()).toBeUndefined();
  const before = asked.length;
  change(false);
  change(true);
  stop();
  change(true);
  expect(asked).toHaveLength(before + 1);
  asked.at(-1).resolve("new");
  asked.at(-2).resolve("old");
  await settle();
  expect(watched.read()).toBe("new");
});

test("a failure reaches the reader", async () => {
  const { asked, watched } = slowWorld();
  asked[0].reject(new Error("the game has gone"));
  await settle();
  expect(watched.read).toThrow("the game has gone");
});
