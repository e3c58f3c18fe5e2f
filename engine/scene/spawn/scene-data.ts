import type { DynamicValue } from "../../value/index.ts";

/** Values by full type path, as the file spells it. */
export type SceneValues = readonly (readonly [typePath: string, value: DynamicValue])[];

/** One entity of a scene. Plain data, so it can cross threads. */
export interface SceneEntityData {
  /** Its id in the scene: the decimal digits that references to it have. */
  readonly id: string;
  /** Already resolved, whatever the scene's era, and free of cycles. */
  readonly parent: string | null;
  readonly components: SceneValues;
}

/** A whole scene. */
export interface SceneData {
  readonly entities: readonly SceneEntityData[];
  readonly resources: SceneValues;
}

/** One change to a spawned scene. */
export type SceneUpdate =
  /** The entity is new, or these are now all of its components. */
  | { readonly kind: "entity"; readonly entity: SceneEntityData }
  | { readonly kind: "despawn"; readonly id: string }
  /** A null value removes the resource, which returns to what the world had before. */
  | { readonly kind: "resource"; readonly typePath: string; readonly value: DynamicValue | null };
