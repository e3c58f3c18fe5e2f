import type { Schema } from "./schema.ts";

/** A component or resource type, as tools see it. Plain data. */
export interface TypeDescription {
  /** The full type path, such as `bevy_transform::components::transform::Transform`. */
  readonly path: string;
  readonly kind: "component" | "resource";
  readonly schema: Schema;
  readonly doc?: string;
  /** Paths that older files use for this type. */
  readonly formerly: readonly string[];
  /** The paths of the components that come with this one. */
  readonly requires: readonly string[];
  /** Whether the engine works the value out, so that a scene's copy is ignored. */
  readonly derived: boolean;
}

/** A type path without its modules, at every level: `Handle<Mesh>` for `a::Handle<b::Mesh>`. */
export const shortPath = (path: string): string => path.replace(/(?:[\p{ID_Continue}#-]+::)+/gu, "");
