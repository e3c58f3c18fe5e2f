/**
 * The ticks that change detection compares. They are relative to the world's tick base, so that they fit 32 bits
 * however long the world runs.
 */
export class Clock {
  /** What was written after this tick counts as changed. */
  lastRun = 0;
  /** The tick that writes are recorded at. */
  thisRun = 1;
  /** How many times its system has finished. */
  runs = 0;
}

/** When a value was added and last changed. */
export interface ChangeInfo {
  /** Whether it was added since the system last ran. */
  readonly added: boolean;
  /** Whether it was added or written since the system last ran. */
  readonly changed: boolean;
  readonly addedTick: number;
  readonly changedTick: number;
}

/** When and by what an entity was spawned. */
export interface SpawnInfo {
  /** Whether it was spawned since the system last ran. */
  readonly spawned: boolean;
  readonly tick: number;
  /** The path of the system, or null outside any. */
  readonly by: string | null;
}
