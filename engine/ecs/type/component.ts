import type { Entity, Schema } from "../../reflect/index.ts";
import type { TermTypes } from "../query/terms.ts";
import { flattenBundle } from "../world/bundle.ts";
import type { DeferredWorld } from "../world/world.ts";
import { callableType, schemaOf } from "./declare.ts";
import type { Packed } from "./layout.ts";
import type { Definition, NoFields, ReadonlyColumns, Shape, ShapeOf, TypeOptions } from "./shape.ts";
import { TypeInfo } from "./type-info.ts";

/** A component with its value, ready to insert. It can be inserted any number of times. */
export interface ComponentValue<S extends Shape = Shape> {
  readonly "~component": S;
  /** @internal */
  readonly info: TypeInfo;
  /** @internal */
  readonly packed: Packed;
}

/** Any component type. In a bundle it stands for its default value, and in a query for read-only access. */
export interface ComponentType<S extends Shape = Shape> extends ComponentValue<S> {
  readonly path: S["path"];
  readonly schema: Schema;
  readonly "~shape": S;
  readonly "~term": TermTypes<S["read"], ReadonlyColumns<S["columns"]>, S["path"]>;
}

/** A component type, which makes values when called: `Health({ max: 20 })`. */
export interface Component<S extends Shape = Shape> extends ComponentType<S> {
  (init?: S["init"]): ComponentValue<S>;
}

/** A component, or any nesting of arrays of them. */
export type Bundle = ComponentValue | readonly Bundle[];

/** Runs in the middle of a structural change, so further ones go through `world.commands`. */
export type ComponentHook = (world: DeferredWorld, entity: Entity) => void;

/** A component's own reactions to being put on and taken off entities. */
export interface ComponentHooks {
  /** The entity did not have the component, and now does. */
  readonly add?: ComponentHook;
  /** A value was inserted, new or over an old one. Runs after `add`. */
  readonly insert?: ComponentHook;
  /** The value is about to be replaced or removed, and can still be read. */
  readonly discard?: ComponentHook;
  /** The component is about to be removed. Runs after `discard`. */
  readonly remove?: ComponentHook;
  /** The entity is about to be despawned. Runs before `discard`. */
  readonly despawn?: ComponentHook;
}

/** What a component can say about itself. */
export interface ComponentOptions<
  D extends Definition,
  Methods,
  Mutators,
  Immutable extends boolean,
> extends TypeOptions<D, Methods, Mutators> {
  /** Inserted along with this component, unless the entity has them. */
  readonly requires?: readonly Bundle[];
  /** `table`, the default, is fastest to iterate; `sparse` is fastest to insert and remove. */
  readonly storage?: "table" | "sparse";
  /** Whether the only way to change it is to insert a new value, so that hooks and observers see every change. */
  readonly immutable?: Immutable;
  readonly hooks?: ComponentHooks;
}

/** Declares a tag: a component with no data. The path is its identity in worlds, files and tools. */
export function component<const Path extends string>(
  path: Path,
  definition?: undefined,
  options?: ComponentOptions<NoFields, unknown, unknown, boolean>,
): Component<ShapeOf<Path, NoFields, unknown, unknown, true>>;
/**
 * Declares a component from its fields, or from any one schema, which cursors then show as `value`. The path is its
 * identity in worlds, files and tools.
 */
export function component<
  const Path extends string,
  D extends Definition,
  Methods = unknown,
  Mutators = unknown,
  Immutable extends boolean = false,
>(
  path: Path,
  definition: D,
  options?: ComponentOptions<NoInfer<D>, Methods, Mutators, Immutable>,
): Component<ShapeOf<Path, D, Methods, Mutators, Immutable extends true ? false : true>>;
export function component(
  path: string,
  definition?: Definition,
  options: ComponentOptions<Definition, unknown, unknown, boolean> = {},
): unknown {
  const requires = flattenBundle(options.requires ?? [], "component", `The requirements of ${path}`);
  return callableType(new TypeInfo("component", path, schemaOf(path, definition), { ...options, requires }));
}
