/** A system or a set, by its position in a {@link ScheduleDescription}. */
export type ScheduleNode = { readonly system: number } | { readonly set: number };

/** The type paths that a system reads and writes. */
export interface AccessDescription {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
}

/** One system of a schedule. */
export interface SystemDescription {
  readonly name: string;
  /** The plugin that added it, if any. */
  readonly plugin: string | null;
  /** Whether it takes the whole world. */
  readonly exclusive: boolean;
  /** Whether it queues commands or other changes for a sync point. */
  readonly deferred: boolean;
  /** Whether this is a sync point, where queued changes are applied. */
  readonly syncPoint: boolean;
  /** The names of its own run conditions. */
  readonly conditions: readonly string[];
  /** Null where the source does not tell. */
  readonly access: AccessDescription | null;
}

/** One set of a schedule. */
export interface SystemSetDescription {
  readonly name: string;
  readonly conditions: readonly string[];
}

/** Two systems that contest data with nothing to order them. */
export interface AmbiguityDescription {
  readonly systems: readonly [number, number];
  /** Type paths. Empty when one of the systems is exclusive, and so contests everything. */
  readonly contested: readonly string[];
}

/** A schedule as tools see it, shaped like the Bevy Remote Protocol's `schedule.graph`. Plain data. */
export interface ScheduleDescription {
  readonly name: string;
  /** `main`, or the name of a sub-app such as `render`. */
  readonly app: string;
  /** In the order they run. */
  readonly systems: readonly SystemDescription[];
  readonly sets: readonly SystemSetDescription[];
  /** Each set with each of its direct members. */
  readonly hierarchy: readonly (readonly [set: number, member: ScheduleNode])[];
  /** The ordering constraints as declared, and those to and from sync points. */
  readonly dependencies: readonly (readonly [before: ScheduleNode, after: ScheduleNode])[];
  readonly ambiguities: readonly AmbiguityDescription[];
  /** Why the schedule cannot run, such as a cycle. Its systems are then in the order they were added. */
  readonly error: string | null;
}
