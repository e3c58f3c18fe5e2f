import type { DynamicValue, ValuePath } from "../../value/index.ts";

/**
 * An entity's id in its file or world, in decimal. A file that repeats an id gives the later entities `#2`, `#3` and
 * so on after it.
 */
export type EntityId = string;

/** What holds a value: an entity for a component, null for a resource. */
export type ValueOwner = EntityId | null;

/** A component or resource, under its type path as the file or world spells it. */
export type TypedValue = readonly [typePath: string, value: DynamicValue];

/** One change to a scene. Plain data. */
export type SceneEdit =
  /** Sets a part of a value, or with an empty path all of it. The last step may name a new field or list item. */
  | {
      readonly kind: "set";
      readonly owner: ValueOwner;
      readonly typePath: string;
      readonly path: ValuePath;
      readonly value: DynamicValue;
    }
  /** Adds a component or resource, or replaces the one of that type. */
  | { readonly kind: "insert"; readonly owner: ValueOwner; readonly typePath: string; readonly value: DynamicValue }
  | { readonly kind: "remove"; readonly owner: ValueOwner; readonly typePath: string }
  | { readonly kind: "replaceText"; readonly text: string };

/** What differs after a change to a scene or world. */
export interface SceneChange {
  /** The entities that are new, or whose components or parent may differ. */
  readonly entities: readonly EntityId[];
  readonly despawned: readonly EntityId[];
  /** The type paths of the resources that were added, changed or removed. */
  readonly resources: readonly string[];
  /** Whether the tree of entities may differ: its members, their parents or their order. */
  readonly hierarchy: boolean;
}

/** An edit that was refused, leaving everything as it was. */
export class EditError extends Error {
  override readonly name = "EditError";
  readonly remedy: string | undefined;

  constructor(message: string, remedy?: string) {
    super(message);
    this.remedy = remedy;
  }
}
