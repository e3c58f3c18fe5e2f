import { opaque, type Schema } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { callableType, schemaOf } from "./declare.ts";
import type { Packed } from "./layout.ts";
import type { Definition, NoFields, Shape, ShapeOf, TypeOptions } from "./shape.ts";
import { TypeInfo } from "./type-info.ts";

/** A resource with its value, ready to insert. */
export interface ResourceValue<S extends Shape = Shape> {
  readonly "~resource": S;
  /** @internal */
  readonly info: TypeInfo;
  /** @internal */
  readonly packed: Packed;
}

/** Any resource type. Where a value is wanted, it stands for its default. */
export interface ResourceType<S extends Shape = Shape> extends ResourceValue<S> {
  readonly path: S["path"];
  readonly schema: Schema;
  readonly "~shape": S;
}

/** A resource type, which makes values when called: `Score({ points: 3 })`. */
export interface Resource<S extends Shape = Shape> extends ResourceType<S> {
  (init?: S["init"]): ResourceValue<S>;
}

/** The shape of an opaque resource. */
export interface OpaqueShape<T> extends Shape {
  readonly read: T;
  readonly write: T;
  readonly init: T;
  readonly value: T;
  readonly mutable: true;
}

/** What a resource can say about itself. */
export interface ResourceOptions<D extends Definition, Methods, Mutators> extends TypeOptions<D, Methods, Mutators> {
  /** The plugin that adds it, to name in the error when it is missing. */
  readonly providedBy?: string;
}

/** Declares a resource with no data, whose presence is all that it says. */
export function resource<const Path extends string>(
  path: Path,
  definition?: undefined,
  options?: ResourceOptions<NoFields, unknown, unknown>,
): Resource<ShapeOf<Path, NoFields, unknown, unknown, true>>;
/** Declares a resource: a value that a world holds once. It is defined as a component is. */
export function resource<const Path extends string, D extends Definition, Methods = unknown, Mutators = unknown>(
  path: Path,
  definition: D,
  options?: ResourceOptions<NoInfer<D>, Methods, Mutators>,
): Resource<ShapeOf<Path, D, Methods, Mutators, true>>;
export function resource(
  path: string,
  definition?: Definition,
  options: ResourceOptions<Definition, unknown, unknown> = {},
): unknown {
  return callableType(new TypeInfo("resource", path, schemaOf(path, definition), options));
}

/**
 * Declares a resource that is any JavaScript object, such as a GPU device. Systems get the object itself, so read-only
 * access is not enforced. It is neither saved, inspected nor shared between threads.
 */
export function opaqueResource<T>(path: string, create?: () => T): Resource<OpaqueShape<T>> {
  const noDefault = (): never => {
    throw new EcsError("value-invalid", `${path} has no default. Insert it with a value.`);
  };
  const info = new TypeInfo("resource", path, opaque(create ?? noDefault), { bare: true, derived: true });
  return callableType(info) as Resource<OpaqueShape<T>>;
}
