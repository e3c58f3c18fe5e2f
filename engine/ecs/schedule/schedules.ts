import { describeValue, EcsError } from "../errors.ts";
import type { World } from "../world/world.ts";
import type { ScheduleLabel } from "./labels.ts";
import { Schedule } from "./schedule.ts";

/** A world's schedules, in the order they were first used. */
export class Schedules implements Iterable<Schedule> {
  /** @internal */
  readonly ambiguousTypes = new Set<string>();
  private readonly world: World;
  private readonly byName = new Map<string, Schedule>();

  /** @internal */
  constructor(world: World) {
    this.world = world;
  }

  /** The schedule with this label, made empty on first use. */
  get(label: ScheduleLabel): Schedule {
    const name = nameOf(label);
    if (!this.byName.has(name)) this.byName.set(name, new Schedule(this.world, name));
    return this.byName.get(name)!;
  }

  /** Declares that the order of access to these components, resources or messages never matters. */
  allowAmbiguous(...types: { readonly path: string }[]): void {
    for (const { path } of types) this.ambiguousTypes.add(path);
  }

  /** @internal */
  run(label: ScheduleLabel): void {
    this.byName.get(nameOf(label))?.run();
  }

  [Symbol.iterator](): Iterator<Schedule> {
    return this.byName.values();
  }
}

function nameOf(label: ScheduleLabel): string {
  if ((label as Partial<ScheduleLabel> | undefined)?.["~schedule"]) return label.name;
  throw new EcsError("schedule-name", `Expected a schedule such as Update, but got ${describeValue(label)}.`);
}
