import { describeValue, EcsError } from "../errors.ts";
import { Configurable } from "../schedule/config.ts";
import type { World } from "../world/world.ts";
import { FunctionInstance, PairInstance, pathOf, type SystemInstance } from "./instance.ts";
import { type ParamValues, type SystemParams, Unavailable } from "./param.ts";
import { input } from "./combinators.ts";
import { exclusive } from "./params.ts";

export type Instantiate = (world: World, path: string, plugin: string | null) => SystemInstance;

/** A function with the access it declares. It holds no state: each schedule that it is added to sets up its own. */
export class System<In = void, Out = unknown> extends Configurable {
  /** Its identity in ordering, errors and tools. */
  readonly name: string;
  declare readonly "~system": (input: In) => Out;
  private readonly create: Instantiate;

  /** @internal */
  constructor(name: string, create: Instantiate) {
    super();
    this.name = name;
    this.create = create;
  }

  /** One system that runs this one and gives its output to `next`, whose `input()` parameter receives it. */
  pipe<Next>(next: System<Out, Next>): System<In, Next> {
    expectSystem(next);
    return new System(`${this.name} | ${next.name}`, (world, path, plugin) => {
      const parts = [this.instantiate(world, plugin), next.instantiate(world, plugin)] as const;
      return new PairInstance(path, parts, (given) => {
        const output = parts[0].run(given);
        return output instanceof Unavailable ? output : parts[1].run(output);
      });
    });
  }

  /** The same system under another name, so that a schedule can hold it twice. */
  named(name: string): System<In, Out> {
    return new System(name, this.create);
  }

  /** @internal */
  instantiate(world: World, plugin: string | null): SystemInstance {
    return this.create(world, pathOf(this.name, plugin), plugin);
  }
}

/** What a system with these parameters must be given to run. */
export type InputOf<P extends SystemParams> = {
  [K in keyof P]: P[K]["~param"]["input"];
}[keyof P] extends (input: infer In) => void
  ? unknown extends In
    ? void
    : In
  : void;

export function instantiator(name: string, params: SystemParams, body: (values: never) => unknown): Instantiate {
  if (typeof name !== "string" || name === "" || typeof params !== "object" || typeof body !== "function") {
    throw new EcsError(
      "system-invalid",
      'Declare a system like system("name", { time: res(Time) }, ({ time }) => { … }).',
    );
  }
  return (world, path) => new FunctionInstance(world, path, params, body);
}

/** Declares a system: a name, the parameters that it needs, and a function of them. */
export const system = <P extends SystemParams, Out>(
  name: string,
  params: P,
  body: (values: ParamValues<P>) => Out,
): System<InputOf<P>, Out> => new System(name, instantiator(name, params, body));

/** Declares a system that takes the whole world, and so can change its structure at once. */
export const exclusiveSystem = <In = void, Out = void>(
  name: string,
  body: (world: World, input: In) => Out,
): System<In, Out> =>
  new System(
    name,
    instantiator(name, { world: exclusive(), given: input() }, ({ world, given }: { world: World; given: In }) =>
      body(world, given),
    ),
  );

export function expectSystem<T>(value: T): T {
  if (value instanceof System) return value;
  const remedy =
    value instanceof Configurable ? "Ordering and sets apply only in schedules." : "Declare it with system().";
  throw new EcsError("system-invalid", `Expected a system, but got ${describeValue(value)}. ${remedy}`);
}
