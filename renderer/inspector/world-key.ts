import type { WorldSource } from "covey/tools";

const keys = new WeakMap<WorldSource, number>();
let count = 0;

/** A React key for a world, so that what is being typed about one scene never lands in the next. */
export function worldKey(world: WorldSource): number {
  if (!keys.has(world)) keys.set(world, ++count);
  return keys.get(world)!;
}
