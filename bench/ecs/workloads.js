// What each workload does, and the checksum that proves that a subject did it. Every value is exact in an f32.

export const DELTA = 0.5;
export const FRAGMENTS = 26;
export const OTHER_TYPES = 20;
/** For each other type. Past 1,024 ids in all, V8 turns the sparse arrays of wolf-ecs and piecs into slow dictionaries. */
export const OTHER_ENTITIES = 40;
export const WRITES = 1000;

/** The velocity of the ith entity is (speedOf(i), 1, 2), and it starts at (startOf(i), 0, 0). */
export const speedOf = (i) => i % 7;
export const startOf = (i) => i % 11;

function total(count, term) {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += term(i);
  return sum;
}

/** The same seeded order for every subject. */
export function shuffledIndices(count) {
  const order = Int32Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1, seed = 1; i > 0; i--) {
    seed = (seed * 48271) % 2147483647;
    const j = seed % (i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

const moved = (count, steps) => total(count, (i) => startOf(i) + steps * DELTA * (speedOf(i) + 3));
const iterate = (count) => ({ method: "iterate", count, options: { fragments: 1 }, expected: moved });

/**
 * A subject exports a function for each method that it supports. It takes the entity count and the options, and
 * returns `step` and `checksum`.
 */
export const WORKLOADS = {
  // position += velocity × delta. The checksum is the sum of every x, y and z.
  iterate: iterate(100_000),
  "iterate-1m": iterate(1_000_000),
  // The same, with each entity in one of 26 archetypes.
  fragmented: { ...iterate(100_000), options: { fragments: FRAGMENTS } },
  // Spawn entities with a position and a velocity of their own, count them by a query, and despawn them.
  "spawn-despawn": { method: "spawnDespawn", count: 100_000, expected: (count, steps) => count * steps },
  // Add a one-field component to each entity, count its holders by a query, and remove it.
  "add-remove": { method: "addRemove", count: 100_000, expected: (count, steps) => count * steps },
  // Write x = 1 on 1,000 scattered entities, others each step; then find the changed ones and sum their x.
  changed: { method: "changed", count: 100_000, expected: (_, steps) => WRITES * steps },
  // Read x of every entity by its id, in random order.
  get: { method: "get", count: 100_000, expected: (count, steps) => steps * total(count, startOf) },
  // The same, but one entity in eleven lacks the component: those whose x would be 0.
  "get-some": {
    method: "get",
    count: 100_000,
    options: { gaps: true },
    expected: (count, steps) => steps * total(count, startOf),
  },
};
