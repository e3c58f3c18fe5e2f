import type { Entity, Schema, TypeDescription } from "../../reflect/index.ts";
import { expectStore, rowOf } from "../cursor/places.ts";
import { EcsError } from "../errors.ts";
import type { Store } from "../storage/store.ts";
import { flattenBundle } from "../world/bundle.ts";
import { missingResource, resourceStore } from "../world/resources.ts";
import { expectMutable } from "../world/world-state.ts";
import type { World } from "../world/world.ts";
import type { Bundle, Component, ComponentType } from "./component.ts";
import { callableType } from "./declare.ts";
import { readField, writeField } from "./field-path.ts";
import { writePart } from "./layout.ts";
import type { Registration } from "./registry.ts";
import type { Resource, ResourceType } from "./resource.ts";
import type { Shape } from "./shape.ts";
import { infoOf, TypeInfo } from "./type-info.ts";

/** The shape of a type that is known only at run time. */
export interface UnknownShape extends Shape {
  readonly read: Readonly<Record<string, unknown>>;
  readonly write: Record<string, unknown>;
  readonly columns: Record<string, unknown>;
  readonly mutable: true;
}

/**
 * A world's types by path, for tools and for code that learns of them at run time. A path is a full one, a former one,
 * or a short one that only one type has. A field path looks like `translation.x` or `points[2].y`.
 */
export class TypeRegistry {
  private readonly world: World;

  /** @internal */
  constructor(world: World) {
    this.world = world;
  }

  /** Makes types known before their first use, so that scenes and tools can name them. */
  register(...types: (ComponentType | ResourceType)[]): void {
    for (const type of types) {
      const info = infoOf(type);
      if (!info) throw new EcsError("type-unknown", "Only components and resources can be registered.");
      this.world.registry.of(info);
    }
  }

  /** Makes a component require more, as a plugin may for another's component. Do it before the component is used. */
  registerRequired(type: ComponentType, ...required: Bundle[]): void {
    const registered = this.world.componentType(type);
    if (registered.used) {
      throw new EcsError(
        "type-declaration",
        `${type.info.name} has been used already, so what it requires cannot change. Register the requirement earlier.`,
      );
    }
    registered.requires = flattenBundle(
      [registered.requires, required],
      "component",
      `What ${type.info.name} requires`,
    );
    for (const { info } of registered.requires) this.world.registry.of(info);
  }

  /** Declares and registers a component from a schema that is plain data, such as one read from a file. */
  defineComponent(path: string, schema: Schema): Component<UnknownShape> {
    const { info } = this.world.registry.of(new TypeInfo("component", path, schema, {}));
    return callableType(info) as Component<UnknownShape>;
  }

  /** Every known component and resource, in order of path. */
  describe(): TypeDescription[] {
    return this.world.registry.describe();
  }

  component(path: string): Component<UnknownShape> | undefined {
    const info = this.world.registry.find(path)?.info;
    return info?.kind === "component" ? (callableType(info) as Component<UnknownShape>) : undefined;
  }

  resource(path: string): Resource<UnknownShape> | undefined {
    const info = this.world.registry.find(path)?.info;
    return info?.kind === "resource" ? (callableType(info) as Resource<UnknownShape>) : undefined;
  }

  /** A copy of a component's value or of one field. With a null entity, a resource's. */
  get(entity: Entity | null, typePath: string, fieldPath = ""): unknown {
    const { type, store, row } = this.locate(entity, typePath);
    return readField(type.info, store.layout.read(store.columns, row), fieldPath);
  }

  /** Sets one field, or with an empty field path the whole value, and marks it changed. The value is always checked. */
  set(entity: Entity | null, typePath: string, fieldPath: string, value: unknown): void {
    const { type, store, row } = this.locate(entity, typePath);
    expectMutable(type.info);
    const { layout, columns } = store;
    const whole = writeField(type.info, layout.read(columns, row), fieldPath, value);
    writePart(layout.root, columns, row, layout.wrapped ? { value: whole } : whole);
    store.touch(row, this.world.clock.thisRun);
  }

  private locate(entity: Entity | null, path: string): { type: Registration; store: Store; row: number } {
    const { world } = this;
    const kind = entity === null ? "resource" : "component";
    const type = world.registry.find(path);
    if (type?.info.kind !== kind) {
      throw new EcsError(
        "type-unknown",
        `This world knows no ${kind} "${path}". Check the path, or register the type.`,
      );
    }
    if (entity !== null) return { type, store: expectStore(world, entity, type), row: rowOf(world, entity, type) };
    if (!type.resourcePresent) throw missingResource(type.info);
    return { type, store: resourceStore(type), row: 0 };
  }
}
