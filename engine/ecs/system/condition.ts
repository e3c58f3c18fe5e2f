import { describeValue, EcsError } from "../errors.ts";
import type { World } from "../world/world.ts";
import { PairInstance, pathOf, type SystemInstance } from "./instance.ts";
import { type ParamValues, type SystemParams, Unavailable } from "./param.ts";
import { type Instantiate, instantiator } from "./system.ts";

type Answer = () => boolean;

/**
 * Decides whether systems run. It may only read. One that is passed over for want of a parameter is false.
 *
 * `and`, `or`, `nand` and `nor` leave the second condition unasked when the first decides. Their eager forms always ask
 * both, which matters when the second keeps state or detects change.
 */
export class Condition {
  readonly name: string;
  private readonly create: Instantiate;

  /** @internal */
  constructor(name: string, create: Instantiate) {
    this.name = name;
    this.create = create;
  }

  and(other: Condition): Condition {
    return combine("and", [this, other], (a, b) => a() && b());
  }

  or(other: Condition): Condition {
    return combine("or", [this, other], (a, b) => a() || b());
  }

  nand(other: Condition): Condition {
    return combine("nand", [this, other], (a, b) => !(a() && b()));
  }

  nor(other: Condition): Condition {
    return combine("nor", [this, other], (a, b) => !(a() || b()));
  }

  xor(other: Condition): Condition {
    return combine("xor", [this, other], (a, b) => a() !== b());
  }

  xnor(other: Condition): Condition {
    return combine("xnor", [this, other], (a, b) => a() === b());
  }

  andEager(other: Condition): Condition {
    return combine("andEager", [this, other], (a, b) => countTrue(a, b) === 2);
  }

  orEager(other: Condition): Condition {
    return combine("orEager", [this, other], (a, b) => countTrue(a, b) > 0);
  }

  nandEager(other: Condition): Condition {
    return combine("nandEager", [this, other], (a, b) => countTrue(a, b) < 2);
  }

  norEager(other: Condition): Condition {
    return combine("norEager", [this, other], (a, b) => countTrue(a, b) === 0);
  }

  /** @internal */
  instantiate(world: World, plugin: string | null): SystemInstance {
    const instance = this.create(world, pathOf(this.name, plugin), plugin);
    if (instance.access.isReadOnly && !instance.hasDeferred) return instance;
    throw new EcsError(
      "system-invalid",
      `The condition "${instance.path}" writes to the world. Move the writing to a system.`,
    );
  }
}

const countTrue = (a: Answer, b: Answer): number => Number(a()) + Number(b());

/** A condition made of others. `decide` is made anew for each use, so it can keep state. */
function derive(
  name: string,
  parts: readonly Condition[],
  decider: () => (...answers: Answer[]) => boolean,
): Condition {
  parts.forEach(expectCondition);
  return new Condition(`${name}(${parts.map((part) => part.name).join(", ")})`, (world, path, plugin) => {
    const instances = parts.map((part) => part.instantiate(world, plugin));
    let failure: Unavailable | null = null;
    const answers = instances.map((instance) => () => {
      const output = instance.run(undefined);
      if (!(output instanceof Unavailable)) return Boolean(output);
      // Alone, as under `not`, a condition that was passed over has no answer to build on.
      if (!output.skip || instances.length === 1) failure ??= output;
      return false;
    });
    const decide = decider();
    return new PairInstance(path, instances, () => {
      failure = null;
      const answer = decide(...answers);
      return failure ?? answer;
    });
  });
}

const combine = (name: string, parts: readonly Condition[], decide: (a: Answer, b: Answer) => boolean): Condition =>
  derive(name, parts, () => decide);

/** Declares a run condition, as a system is declared. */
export const condition = <P extends SystemParams>(
  name: string,
  params: P,
  body: (values: ParamValues<P>) => boolean,
): Condition => new Condition(name, instantiator(name, params, body));

/** The opposite of a condition. */
export const not = (inner: Condition): Condition => combine("not", [inner], (answer) => !answer());

/** True when a condition's answer differs from its last, which starts as false. With `to`, only if it is now that. */
export const conditionChanged = (inner: Condition, to?: boolean): Condition =>
  derive("conditionChanged", [inner], () => {
    let last = false;
    return (answer) => {
      const before = last;
      last = answer();
      return last !== before && last === (to ?? last);
    };
  });

export function expectCondition(value: unknown): Condition {
  if (value instanceof Condition) return value;
  throw new EcsError(
    "system-invalid",
    `Expected a run condition, but got ${describeValue(value)}. Declare it with condition().`,
  );
}
