import { childValues, valueAt, type DynamicValue } from "../../value/index.ts";
import type { EntityId } from "./edits.ts";

/** The components that the document itself understands. */
export type LinkRole = "name" | "parent" | "children";

const ROLES: readonly (readonly [string, LinkRole])[] = [
  ["bevy_ecs::name::Name", "name"],
  ["bevy_ecs::hierarchy::ChildOf", "parent"],
  ["bevy_ecs::hierarchy::Children", "children"],
  ["bevy_core::name::Name", "name"],
  ["bevy_hierarchy::components::parent::Parent", "parent"],
  ["bevy_hierarchy::components::children::Children", "children"],
  ["bevy_transform::components::parent::Parent", "parent"],
  ["bevy_transform::components::children::Children", "children"],
];

/** Whether a type is an entity's name or a side of its hierarchy, in any version of Bevy. */
export function linkRole(typePath: string): LinkRole | undefined {
  // This runs for every component of a file. Comparing lengths first is far cheaper than hashing the path.
  for (const [path, role] of ROLES) if (path.length === typePath.length && path === typePath) return role;
  return undefined;
}

/** The text of a `Name`, which up to Bevy 0.15 may be a struct with a hash. */
export function readName(value: DynamicValue): string | undefined {
  const name = valueAt(value, ["name"]) ?? unwrapped(value);
  return name.kind === "string" ? name.value : undefined;
}

/** The entity that a value refers to. Bevy 0.9 and 0.10 write `(generation: 0, index: 5)` for the key 5. */
export function readEntityId(value: DynamicValue): EntityId | undefined {
  const inner = unwrapped(value);
  const id = valueAt(inner, ["index"]) ?? inner;
  return id.kind === "int" ? String(id.value) : undefined;
}

/** The entities that a `Children` lists. */
export function readChildren(value: DynamicValue): EntityId[] {
  return childValues(unwrapped(value)).flatMap((item) => readEntityId(item) ?? []);
}

const unwrapped = (value: DynamicValue): DynamicValue =>
  (value.kind === "tuple" && value.items.length === 1 && value.items[0]) || value;

/** From Bevy 0.17 an id's low half counts down from the top, so a large one is an inverted index. */
export const hasInvertedIndex = (bits: bigint): boolean => BigInt.asUintN(32, bits) >= 0x8000_0000n;

/** The number in an id. */
export const entityBits = (id: EntityId): bigint => BigInt(id.replace(/#.*/, ""));

/** An id as Bevy shows it: `5v3` for index 5, generation 3. */
export function entityLabel(id: EntityId): string {
  const bits = entityBits(id);
  const index = BigInt.asUintN(32, hasInvertedIndex(bits) ? ~bits : bits);
  return `${index}v${bits >> 32n}${/#.*/.exec(id)?.[0] ?? ""}`;
}
