import type { ScheduleDescription } from "../ecs/schedule/description.ts";
import type { TypeDescription } from "../reflect/index.ts";
import type { EntityId, Gesture, SceneChange, TypedValue } from "../scene/document/index.ts";
import type { DynamicValue, ValuePath } from "../value/index.ts";

/** An answer that a source close at hand gives at once, and a distant one later. A failure throws or rejects likewise. */
export type Awaitable<T> = T | Promise<T>;

/** What a list of entities shows of one. */
export interface EntitySummary {
  readonly id: EntityId;
  /** The id as Bevy shows it, such as `5v3`. */
  readonly label: string;
  readonly name: string | undefined;
  readonly parent: EntityId | null;
  readonly childCount: number;
  /** The type paths of its components. */
  readonly components: readonly string[];
}

/** Which entities to find, by the type paths of their components. */
export interface EntityFilter {
  readonly with?: readonly string[];
  readonly without?: readonly string[];
}

/** What differs in a world. */
export interface WorldChange extends SceneChange {
  /** Whether the known types or the schedules changed. */
  readonly registry: boolean;
}

/** The ways to change a world. A refused change fails with an `EditError` and has no effect. */
export interface WorldEditor {
  /** Adds components, or replaces those of the same types. */
  insertComponents(entity: EntityId, components: readonly TypedValue[]): Awaitable<void>;
  removeComponents(entity: EntityId, typePaths: readonly string[]): Awaitable<void>;
  /** Sets a part of a component. The path may lead through fields that the value leaves to their defaults. */
  mutateComponent(entity: EntityId, typePath: string, path: ValuePath, value: DynamicValue): Awaitable<void>;
  insertResource(typePath: string, value: DynamicValue): Awaitable<void>;
  removeResource(typePath: string): Awaitable<void>;
  mutateResource(typePath: string, path: ValuePath, value: DynamicValue): Awaitable<void>;
}

/**
 * A world that tools can look into: a scene document, a playing game or a remote one. Its methods follow the Bevy
 * Remote Protocol. The optional members are capabilities: test for them, never for the kind of source.
 */
export interface WorldSource {
  /** The component and resource types that have a schema. A world may also hold values of other types. */
  listTypes(): Awaitable<readonly TypeDescription[]>;
  query(filter?: EntityFilter): Awaitable<readonly EntityId[]>;
  /** An entity's children in order, or with null the roots. Following them reaches every entity once. */
  listChildren(parent: EntityId | null): Awaitable<readonly EntityId[]>;
  /** Summaries in the order asked, leaving out entities that are not there. */
  describeEntities(entities: readonly EntityId[]): Awaitable<readonly EntitySummary[]>;
  /** All of an entity's components, or null if it is not there. */
  getComponents(entity: EntityId): Awaitable<readonly TypedValue[] | null>;
  getResources(): Awaitable<readonly TypedValue[]>;

  /** Absent if the world is read-only. */
  readonly edit?: WorldEditor;
  /** Calls `listener` after each change, until the returned function is called. */
  readonly subscribe?: (listener: (change: WorldChange) => void) => () => void;
  /** Makes the edits until the gesture ends one step to undo, which cancelling reverses. */
  readonly beginGesture?: (label: string) => Gesture;
  readonly listSchedules?: () => Awaitable<readonly ScheduleDescription[]>;
}

/** The description of a type, under its present path or a former one. */
export const findType = (types: readonly TypeDescription[], typePath: string): TypeDescription | undefined =>
  types.find(({ path }) => path === typePath) ?? types.find(({ formerly }) => formerly.includes(typePath));
