import type { Entity, InitOf, Schema, ValueOf } from "../../reflect/index.ts";
import type { Relationship } from "../relationship/relationship.ts";
import { expectRelationship } from "../relationship/traversal.ts";
import { param, type SystemParam } from "../system/param.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType, schemaOf } from "../type/declare.ts";
import type { Definition, NoFields, SchemaOf } from "../type/shape.ts";
import { TypeInfo } from "../type/type-info.ts";
import type { LifecycleStage } from "../world/lifecycle.ts";

/** An event that concerns no entity. Its observers run when it is triggered. */
export interface GlobalEvent<Value = unknown, Init = unknown> {
  readonly path: string;
  readonly schema: Schema;
  readonly "~event": { readonly value: Value; readonly init: Init; readonly onEntity: false };
  /** @internal */
  readonly info: TypeInfo;
}

/** An event that is triggered on an entity, and may travel up a relationship. */
export interface EntityEvent<Value = unknown, Init = unknown> {
  readonly path: string;
  readonly schema: Schema;
  readonly "~event": { readonly value: Value; readonly init: Init; readonly onEntity: true };
  /** @internal */
  readonly info: TypeInfo;
  /** @internal */
  readonly along: TypeInfo | null;
  /** @internal */
  readonly automatic: boolean;
}

/** How an entity event travels. */
export interface EntityEventOptions {
  /** The relationship to travel up, such as `ChildOf`. */
  readonly propagate?: Relationship;
  /** Whether it travels unless an observer stops it, which is the default, or only if one asks. */
  readonly autoPropagate?: boolean;
}

/** Declares an event. It is defined as a component is. */
export function event<D extends Definition = NoFields>(
  path: string,
  definition?: D,
): GlobalEvent<ValueOf<SchemaOf<D>>, InitOf<SchemaOf<D>>> {
  const info = new TypeInfo("event", path, schemaOf(path, definition), {});
  return { info, path, schema: info.schema } as GlobalEvent<never, never>;
}

/** Declares an event that is triggered on an entity. */
export function entityEvent<D extends Definition = NoFields>(
  path: string,
  definition?: D,
  { propagate, autoPropagate = true }: EntityEventOptions = {},
): EntityEvent<ValueOf<SchemaOf<D>>, InitOf<SchemaOf<D>>> {
  const along = propagate ? expectRelationship(propagate) : null;
  return { ...event(path, definition), along, automatic: autoPropagate } as unknown as EntityEvent<never, never>;
}

/** What an observer learns of an event. */
export interface Trigger<Value> {
  /** Later observers see what is changed in it. */
  readonly event: Value;
}

/** What an observer learns of an entity event. */
export interface EntityTrigger<Value> extends Trigger<Value> {
  /** The entity that the event has reached. */
  readonly entity: Entity;
  /** The entity that it was triggered on. */
  readonly original: Entity;
  /** Whether it goes on to the next entity, once all observers of this one have run. */
  propagate: boolean;
}

/** What an observer learns of a component's arrival or departure. */
export interface LifecycleTrigger {
  readonly entity: Entity;
}

function observing<T>(info: TypeInfo, stage: LifecycleStage | "event"): SystemParam<T> {
  return param((context) => {
    context.observe(info, stage);
    return () => context.input as T;
  });
}

/** The parameter that makes a system an observer of an event. */
export function on<Value>(event: EntityEvent<Value>): SystemParam<EntityTrigger<Value>>;
export function on<Value>(event: GlobalEvent<Value>): SystemParam<Trigger<Value>>;
export function on(event: EntityEvent | GlobalEvent): SystemParam<unknown> {
  return observing(expectType(event, "event"), "event");
}

const lifecycle =
  (stage: LifecycleStage) =>
  (type: ComponentType): SystemParam<LifecycleTrigger> =>
    observing(expectType(type, "component"), stage);

/** Observes entities gaining a component. */
export const onAdd = lifecycle("add");
/** Observes every insertion of a component, new or over an old value. */
export const onInsert = lifecycle("insert");
/** Observes a component's value just before it is replaced or removed. */
export const onDiscard = lifecycle("discard");
/** Observes a component just before it is removed, by a despawn too. */
export const onRemove = lifecycle("remove");
/** Observes an entity with this component just before it is despawned. */
export const onDespawn = lifecycle("despawn");
