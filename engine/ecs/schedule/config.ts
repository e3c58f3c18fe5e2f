import type { Condition } from "../system/condition.ts";
import type { System } from "../system/system.ts";
import type { SystemSet } from "./labels.ts";

/** What a system can be ordered against. A string is a system's name, or its path such as `"demo::spin"`. */
export type OrderTarget = System<never> | SystemSet | string;

/** A system or set, with any ordering and conditions, or any nesting of arrays of them. */
export type SystemConfigs = Configurable | readonly SystemConfigs[];

export type Rule =
  | { readonly kind: "before" | "after"; readonly target: OrderTarget; readonly syncs: boolean }
  | { readonly kind: "inSet"; readonly set: SystemSet }
  | { readonly kind: "runIf" | "distributiveRunIf"; readonly condition: Condition }
  | { readonly kind: "ambiguousWith"; readonly target: OrderTarget | null };

/** What can be placed in a schedule. Each method leaves it unchanged and returns a new configuration. */
export abstract class Configurable {
  /** Runs before these. If it has commands, they are applied in between. */
  before(...targets: OrderTarget[]): SystemConfig {
    return this.with(targets.map((target) => ({ kind: "before", target, syncs: true })));
  }

  /** Runs after these. If they have commands, those are applied in between. */
  after(...targets: OrderTarget[]): SystemConfig {
    return this.with(targets.map((target) => ({ kind: "after", target, syncs: true })));
  }

  /** As `before`, without asking for a sync point. */
  beforeIgnoreDeferred(...targets: OrderTarget[]): SystemConfig {
    return this.with(targets.map((target) => ({ kind: "before", target, syncs: false })));
  }

  /** As `after`, without asking for a sync point. */
  afterIgnoreDeferred(...targets: OrderTarget[]): SystemConfig {
    return this.with(targets.map((target) => ({ kind: "after", target, syncs: false })));
  }

  inSet(...sets: SystemSet[]): SystemConfig {
    return this.with(sets.map((set) => ({ kind: "inSet", set })));
  }

  /** Runs only if the condition holds. For a group or set it is asked once a run, before the first member. */
  runIf(condition: Condition): SystemConfig {
    return this.with([{ kind: "runIf", condition }]);
  }

  /** As `runIf`, but asked anew for each member of a group. */
  distributiveRunIf(condition: Condition): SystemConfig {
    return this.with([{ kind: "distributiveRunIf", condition }]);
  }

  /** Declares that its order against these does not matter, although they contest data. */
  ambiguousWith(...targets: OrderTarget[]): SystemConfig {
    return this.with(targets.map((target) => ({ kind: "ambiguousWith", target })));
  }

  /** Declares that its order against any other system does not matter. */
  ambiguousWithAll(): SystemConfig {
    return this.with([{ kind: "ambiguousWith", target: null }]);
  }

  /** @internal */
  protected with(rules: readonly Rule[]): SystemConfig {
    return new SystemConfig([this], null, rules);
  }
}

/** Systems or sets with their ordering and conditions. */
export class SystemConfig extends Configurable {
  /** @internal */
  readonly members: readonly SystemConfigs[];
  /** @internal */
  readonly chained: { readonly syncs: boolean } | null;
  /** @internal */
  readonly rules: readonly Rule[];

  /** @internal */
  constructor(members: readonly SystemConfigs[], chained: SystemConfig["chained"], rules: readonly Rule[]) {
    super();
    this.members = members;
    this.chained = chained;
    this.rules = rules;
  }

  /** @internal */
  protected override with(rules: readonly Rule[]): SystemConfig {
    return new SystemConfig(this.members, this.chained, [...this.rules, ...rules]);
  }
}

/** Several systems or sets, to configure as one. */
export const group = (...members: SystemConfigs[]): SystemConfig => new SystemConfig(members, null, []);

/** Runs each member before the next. A member that is an array runs as a whole between its neighbours. */
export const chain = (...members: SystemConfigs[]): SystemConfig => new SystemConfig(members, { syncs: true }, []);

/** As `chain`, without asking for sync points. */
export const chainIgnoreDeferred = (...members: SystemConfigs[]): SystemConfig =>
  new SystemConfig(members, { syncs: false }, []);
