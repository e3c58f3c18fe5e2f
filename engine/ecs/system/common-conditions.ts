import type { Message } from "../message/message.ts";
import { type Filter, toNodes, withAll } from "../query/filters.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import type { ResourceType } from "../type/resource.ts";
import type { Shape } from "../type/shape.ts";
import { local, optional } from "./combinators.ts";
import { type Condition, condition } from "./condition.ts";
import { changes, messageReader, query, removed, res } from "./params.ts";

const about = (name: string, type: ResourceType): string => `${name}(${expectType(type, "resource").name})`;

/** True the first time that it is asked, and never again. */
export const runOnce: Condition = condition(
  "runOnce",
  { state: local(() => ({ asked: 0 })) },
  ({ state }) => state.asked++ === 0,
);

/** True while the world has the resource. */
export const resourceExists = (type: ResourceType): Condition =>
  condition(about("resourceExists", type), { info: optional(changes(type)) }, ({ info }) => info !== undefined);

/** True while the world has the resource and `test` passes it. */
export const resourceMatches = <S extends Shape>(
  type: ResourceType<S>,
  test: (value: S["read"]) => boolean,
): Condition =>
  condition(
    about("resourceMatches", type),
    { value: optional(res(type)) },
    ({ value }) => value !== undefined && test(value),
  );

/** True if the resource was added since the condition was last asked. */
export const resourceAdded = (type: ResourceType): Condition =>
  condition(about("resourceAdded", type), { info: optional(changes(type)) }, ({ info }) => info?.added ?? false);

/** True if the resource was added or written since the condition was last asked. */
export const resourceChanged = (type: ResourceType): Condition =>
  condition(about("resourceChanged", type), { info: optional(changes(type)) }, ({ info }) => info?.changed ?? false);

/** True if the world had the resource when the condition was last asked, and now lacks it. */
export const resourceRemoved = (type: ResourceType): Condition =>
  condition(
    about("resourceRemoved", type),
    { info: optional(changes(type)), state: local(() => ({ existed: false })) },
    ({ info, state }) => {
      const { existed } = state;
      state.existed = info !== undefined;
      return existed && !state.existed;
    },
  );

/** True if the resource was added, written or removed since the condition was last asked. */
export const resourceChangedOrRemoved = (type: ResourceType): Condition =>
  resourceChanged(type).orEager(resourceRemoved(type));

/** True if such a message was written since the condition was last asked. */
export const onMessage = (type: Message): Condition =>
  condition(
    `onMessage(${expectType(type, "message").name})`,
    { reader: messageReader(type) },
    ({ reader }) => reader.read().length > 0,
  );

/** True while some entity passes the filters. */
export const anyMatch = (...filters: Filter[]): Condition =>
  condition(
    `anyMatch(${toNodes(filters).join(", ")})`,
    { found: query([], ...filters) },
    ({ found }) => !found.isEmpty(),
  );

/** True while some entity has the component. */
export const anyWithComponent = (type: ComponentType): Condition => anyMatch(withAll(type));

/** True if some entity lost the component since the condition was last asked. */
export const anyComponentRemoved = (type: ComponentType): Condition =>
  condition(
    `anyComponentRemoved(${expectType(type, "component").name})`,
    { reader: removed(type) },
    ({ reader }) => reader.read().length > 0,
  );
