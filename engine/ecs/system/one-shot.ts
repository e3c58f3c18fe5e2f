import { lockedError } from "../world/world-state.ts";
import type { World } from "../world/world.ts";
import { type SystemInstance, systemFailure, unavailableError } from "./instance.ts";
import { Unavailable } from "./param.ts";
import { expectSystem, type System } from "./system.ts";

/** The systems that have been run by hand, by name. A new declaration under a name replaces the old one's state. */
export class OneShotSystems {
  private readonly world: World;
  private readonly byName = new Map<string, { readonly system: unknown; readonly instance: SystemInstance }>();

  constructor(world: World) {
    this.world = world;
  }

  run(system: System<never>, input: unknown, maySkip: boolean): unknown {
    const { world } = this;
    if (world.locks > 0) throw lockedError();
    const { name } = expectSystem(system);
    if (this.byName.get(name)?.system !== system)
      this.byName.set(name, { system, instance: system.instantiate(world, null) });
    const { instance } = this.byName.get(name)!;
    let output: unknown;
    try {
      output = instance.run(input);
    } catch (cause) {
      throw systemFailure(instance, cause);
    } finally {
      instance.applyDeferred();
    }
    world.flush();
    if (output instanceof Unavailable && !(maySkip && output.skip)) throw unavailableError(instance, output);
    return output;
  }
}
