// The public ECS. Engine folders may also reach into this one for storage and internals.
export { Disabled, Name } from "./builtin.ts";
export { entityGeneration, entityIndex, formatEntity } from "./entity/id.ts";
export { EntitySet, type UniqueEntities, UniqueEntityList } from "./entity/unique.ts";
export { EcsError, type EcsErrorCode, type ErrorContext, type ErrorHandler, logErrors, throwErrors } from "./errors.ts";
export { type Message, message, type MessageReader, type MessageWriter } from "./message/message.ts";
export { entityEvent, event, on, onAdd, onDespawn, onDiscard, onInsert, onRemove } from "./observer/event.ts";
export type {
  EntityEvent,
  EntityEventOptions,
  EntityTrigger,
  GlobalEvent,
  LifecycleTrigger,
  Trigger,
} from "./observer/event.ts";
export { added, allow, and, changed, type Filter, or, relatedTo, Spawned, withAll, without } from "./query/filters.ts";
export type { Query } from "./query/query.ts";
export { Entity, has, mut, SpawnDetails } from "./query/terms.ts";
export type { Items, Mut, OptionalTerm, QueryTerm, RowRange } from "./query/terms.ts";
export { ChildOf, Children, relationship } from "./relationship/relationship.ts";
export type { Relationship, RelationshipOptions, RelationshipTarget } from "./relationship/relationship.ts";
export { type Relation, relationsOf, traverse } from "./relationship/traversal.ts";
export { chain, chainIgnoreDeferred, group } from "./schedule/config.ts";
export type { OrderTarget, SystemConfig, SystemConfigs } from "./schedule/config.ts";
export { schedule, type ScheduleLabel, type SystemSet, systemSet, systemSets } from "./schedule/labels.ts";
export type { Schedule } from "./schedule/schedule.ts";
export type { Schedules } from "./schedule/schedules.ts";
export { configureEcs, type EcsSettings } from "./settings.ts";
export {
  deferred,
  extract,
  ifAvailable,
  input,
  local,
  optional,
  type ParamResult,
  paramSet,
  result,
  systemParam,
} from "./system/combinators.ts";
export {
  anyComponentRemoved,
  anyMatch,
  anyWithComponent,
  onMessage,
  resourceAdded,
  resourceChanged,
  resourceChangedOrRemoved,
  resourceExists,
  resourceMatches,
  resourceRemoved,
  runOnce,
} from "./system/common-conditions.ts";
export { type Condition, condition, conditionChanged, not } from "./system/condition.ts";
export type { ParamValues, SystemParam, SystemParams } from "./system/param.ts";
export {
  changes,
  commands,
  exclusive,
  messageReader,
  messageWriter,
  populated,
  query,
  related,
  type RelatedFilters,
  removed,
  res,
  resMut,
  single,
} from "./system/params.ts";
export { exclusiveSystem, type System, system } from "./system/system.ts";
export { component } from "./type/component.ts";
export type {
  Bundle,
  Component,
  ComponentHook,
  ComponentHooks,
  ComponentOptions,
  ComponentType,
  ComponentValue,
} from "./type/component.ts";
export {
  opaqueResource,
  type Resource,
  resource,
  type ResourceOptions,
  type ResourceType,
  type ResourceValue,
} from "./type/resource.ts";
export type { Read, Shape, TypeOptions, Write } from "./type/shape.ts";
export type { TypeRegistry } from "./type/type-registry.ts";
export type { ChangeInfo, SpawnInfo } from "./world/clock.ts";
export type { CloneOptions } from "./world/clone.ts";
export type { Command, Commands } from "./world/commands.ts";
export { type DeferredWorld, World } from "./world/world.ts";
