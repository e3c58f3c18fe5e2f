import { Configurable } from "./config.ts";

/** Names a schedule. Labels with equal names are the same schedule. */
export interface ScheduleLabel {
  readonly name: string;
  readonly "~schedule": true;
}

/** Declares a schedule's label. */
export const schedule = (name: string): ScheduleLabel => ({ name, "~schedule": true });

/** A named group of systems, to order and condition as one. Sets with equal names are the same set. */
export class SystemSet extends Configurable {
  readonly name: string;
  declare private readonly isSet: true;

  /** @internal */
  constructor(name: string) {
    super();
    this.name = name;
  }
}

/** Declares a set. By convention its name ends in `Systems`, as `PhysicsSystems` does. */
export const systemSet = (name: string): SystemSet => new SystemSet(name);

/** Declares related sets: `systemSets("PhysicsSystems", ["Move", "Collide"]).Move` is named `PhysicsSystems::Move`. */
export const systemSets = <const Names extends readonly string[]>(
  name: string,
  members: Names,
): Readonly<Record<Names[number], SystemSet>> =>
  Object.fromEntries(members.map((member) => [member, new SystemSet(`${name}::${member}`)])) as Record<
    Names[number],
    SystemSet
  >;
