// The parameters that reach the world's data.
import type { Entity } from "../../reflect/index.ts";
import { directCursorClass, type DirectCursor } from "../cursor/generated-cursor.ts";
import { messageOf } from "../errors.ts";
import {
  createPayload,
  type Message,
  type MessageReader,
  type MessageWriter,
  QueueReader,
} from "../message/message.ts";
import { MessageQueue } from "../message/queue.ts";
import { type Filter, relatedTo, toNodes } from "../query/filters.ts";
import { conditionOf } from "../query/matcher.ts";
import { Query } from "../query/query.ts";
import { type Items, type QueryTerm, Term, type TermTypes, toTerms } from "../query/terms.ts";
import { usesGeneratedCode } from "../settings.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { Registration } from "../type/registry.ts";
import type { ResourceType } from "../type/resource.ts";
import type { Shape } from "../type/shape.ts";
import { infoOf, type TypeInfo } from "../type/type-info.ts";
import type { ChangeInfo } from "../world/clock.ts";
import { Commands } from "../world/commands.ts";
import { changeInfo } from "../world/history.ts";
import { accessResource, missingResource, resourceStore } from "../world/resources.ts";
import type { World } from "../world/world.ts";
import { param, type ParamContext, type SystemParam, Unavailable } from "./param.ts";

/** The entities that have the terms' components and pass the filters. */
export function query<const Terms extends readonly QueryTerm[]>(
  terms: Terms,
  ...filters: Filter[]
): SystemParam<Query<Terms>> {
  const fetched = toTerms(terms);
  const condition = conditionOf(fetched, toNodes(filters));
  return param(({ world, clock, access, name }) => {
    access.addQuery(name, fetched, condition);
    const value = new Query<Terms>(world, fetched, condition, clock);
    return () => value;
  });
}

function checkedQuery<Terms extends readonly QueryTerm[], T>(
  inner: SystemParam<Query<Terms>>,
  pick: (query: Query<Terms>, count: number) => T | undefined,
): SystemParam<T> {
  return param((context) => {
    const value = inner.init(context)() as Query<Terms>;
    return () => {
      const count = value.count();
      return pick(value, count) ?? new Unavailable(`${count} entities match ${String(value)}.`, true);
    };
  });
}

/** The items of the one entity that matches. The system is passed over while there are none or several. */
export const single = <const Terms extends readonly QueryTerm[]>(
  terms: Terms,
  ...filters: Filter[]
): SystemParam<Items<Terms>> =>
  checkedQuery(query(terms, ...filters), (value, count) => (count === 1 ? value.single() : undefined));

/** A query. The system is passed over while nothing matches. */
export const populated = <const Terms extends readonly QueryTerm[]>(
  terms: Terms,
  ...filters: Filter[]
): SystemParam<Query<Terms>> =>
  checkedQuery(query(terms, ...filters), (value, count) => (count > 0 ? value : undefined));

/** The filters of both ends of a `related` parameter. */
export interface RelatedFilters {
  /** What the fetched entity must pass. */
  readonly self?: readonly Filter[];
  /** What at least one of its related entities must pass. */
  readonly related?: readonly Filter[];
}

/** A query of the entities that are related, through one side of a relationship, to one that passes some filters. */
export const related = <const Terms extends readonly QueryTerm[]>(
  side: ComponentType,
  terms: Terms,
  filters: RelatedFilters = {},
): SystemParam<Query<Terms>> => query(terms, ...(filters.self ?? []), relatedTo(side, ...(filters.related ?? [])));

function resourceParam<T>(
  info: TypeInfo,
  mutable: boolean,
  bind: (type: Registration, context: ParamContext) => () => T,
): SystemParam<T> {
  return param((context) => {
    const type = context.world.registry.of(info);
    context.access.addType(context.name, info, mutable);
    const get = bind(type, context);
    const missing = new Unavailable(messageOf(missingResource(info)), false);
    return () => (type.resourcePresent ? get() : missing);
  });
}

function resourceAccess(given: ResourceType, mutable: boolean): SystemParam {
  const info = expectType(given, "resource");
  return resourceParam(info, mutable, (type, { clock }) => {
    if (info.traits.bare) return () => accessResource(type, info, mutable, clock);
    let cursor: DirectCursor | undefined;
    return () => {
      if (!usesGeneratedCode()) return accessResource(type, info, mutable, clock);
      cursor ??= new (directCursorClass(info, mutable))(resourceStore(type), 0, 0);
      if (mutable) cursor.$tick = clock.thisRun;
      return cursor;
    };
  });
}

/** A resource, to read. It is an error for the system to run without it; see `optional` and `ifAvailable`. */
export const res = <S extends Shape>(type: ResourceType<S>): SystemParam<S["read"]> => resourceAccess(type, false);

/** A resource, to write. Each write marks it changed. */
export const resMut = <S extends Shape>(type: ResourceType<S>): SystemParam<S["write"]> => resourceAccess(type, true);

/** When a value was added and changed: a query term for a component, and a parameter for a resource. */
export function changes<S extends Shape>(type: ComponentType<S>): QueryTerm<TermTypes<ChangeInfo, never, S["path"]>>;
export function changes(type: ResourceType): SystemParam<ChangeInfo>;
export function changes(given: ComponentType | ResourceType): unknown {
  if (infoOf(given)?.kind !== "resource") return new Term("changes", expectType(given, "component"));
  return resourceParam(
    given.info,
    false,
    (type, { world, clock }) =>
      () =>
        changeInfo(world, resourceStore(type), 0, clock),
  );
}

/** A queue of structural changes, applied at the next sync point. */
export const commands = (): SystemParam<Commands> =>
  param(({ world, system }) => {
    const own = new Commands(world);
    system.deferred.push(() => own.pending.apply());
    // An observer's commands keep their order among those of hooks and other observers.
    return () => (system.observed ? world.commands : own);
  });

/** Reads the messages that this system has not seen. */
export function messageReader<Value>(type: Message<Value>): SystemParam<MessageReader<Value>> {
  const info = expectType(type, "message");
  return param(({ world, access, name }) => {
    access.addType(name, info, false);
    const reader = world.messageReader(type);
    return () => reader;
  });
}

/** Writes messages. */
export function messageWriter<Init>(type: Message<unknown, Init>): SystemParam<MessageWriter<Init>> {
  const info = expectType(type, "message");
  return param(({ world, access, name }) => {
    access.addType(name, info, true);
    const queue = world.messageQueue(info);
    const writer: MessageWriter<Init> = { write: (init) => queue.push(createPayload(info, init)) };
    return () => writer;
  });
}

/** Reads the entities that lost a component, by a despawn too. Removals left unread for two frames are missed. */
export function removed(type: ComponentType): SystemParam<MessageReader<Entity>> {
  const info = expectType(type, "component");
  return param(({ world }) => {
    const registered = world.registry.of(info);
    registered.watched = true;
    const reader = new QueueReader((registered.removals ??= new MessageQueue()), info);
    return () => reader;
  });
}

/** The whole world, which makes the system exclusive. */
export const exclusive = (): SystemParam<World> =>
  param(({ world, access }) => {
    access.exclusive = true;
    return () => world;
  });
