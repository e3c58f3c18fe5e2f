import type { Entity } from "../../reflect/index.ts";

// An id is generation × 2²⁴ + index, so young ids are small integers and all ids are exact in a double.
// These are literals so that bundlers write them into the hot paths.
export const INDEX_COUNT = 0x1000000;
export const INDEX_MASK = 0xffffff;
export const MAX_GENERATION = 0x1fffffff;

/** The slot that an entity occupies. A later entity may reuse it, with a higher generation. */
export const entityIndex = (entity: Entity): number => entity & INDEX_MASK;

/** How many entities had this one's index before it. */
export const entityGeneration = (entity: Entity): number => (entity / INDEX_COUNT) | 0;

/** An id as Bevy prints it: `5v3` is index 5, generation 3. */
export const formatEntity = (entity: Entity): string => `${entityIndex(entity)}v${entityGeneration(entity)}`;
