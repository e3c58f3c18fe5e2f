import { describeValue, EcsError } from "../errors.ts";
import type { TypeInfo } from "../type/type-info.ts";
import type { Clock } from "../world/clock.ts";
import type { LifecycleStage } from "../world/lifecycle.ts";
import type { World } from "../world/world.ts";
import { Access } from "./access.ts";

/** Something that a system asks for, and gets as a `T`. `In` is what the system must then be given to run. */
export interface SystemParam<T = unknown, In = unknown> {
  readonly "~param": { readonly value: T; readonly input: (input: In) => void };
  /** @internal */
  readonly init: (context: ParamContext) => Getter<T>;
}

/** A system's parameters, by the names that its function receives them under. */
export type SystemParams = Readonly<Record<string, SystemParam<unknown, never>>>;

/** What a system's function receives. */
export type ParamValues<P extends SystemParams> = { readonly [K in keyof P]: P[K]["~param"]["value"] };

/** Why a parameter has no value this run. */
export class Unavailable {
  readonly reason: string;
  /** Whether the system is passed over quietly, rather than reported. */
  readonly skip: boolean;

  constructor(reason: string, skip: boolean) {
    this.reason = reason;
    this.skip = skip;
  }
}

export type Getter<T> = () => T | Unavailable;

export interface Observed {
  readonly info: TypeInfo;
  readonly stage: LifecycleStage | "event";
}

/** What the parameters of one system share. */
export interface SystemScope {
  readonly path: string;
  /** The input or trigger of the run under way. */
  input: unknown;
  observed: Observed | null;
  /** What to do at the next sync point. */
  readonly deferred: (() => void)[];
}

/** What a parameter sets itself up with. */
export class ParamContext {
  readonly system: SystemScope;
  readonly world: World;
  readonly clock: Clock;
  /** The parameter's name, for messages. */
  readonly name: string;
  readonly access = new Access();

  constructor(system: SystemScope, world: World, clock: Clock, name: string) {
    this.system = system;
    this.world = world;
    this.clock = clock;
    this.name = name;
  }

  get input(): unknown {
    return this.system.input;
  }

  observe(info: TypeInfo, stage: Observed["stage"]): void {
    if (this.system.observed) {
      throw new EcsError(
        "system-invalid",
        `System "${this.system.path}" observes two events. Make an observer for each.`,
      );
    }
    this.system.observed = { info, stage };
  }

  /** Sets up an inner parameter, and returns it with its own access. */
  inner(key: string, inner: unknown): { get: Getter<unknown>; access: Access } {
    const name = this.name === "" ? key : `${this.name}.${key}`;
    if (!isParam(inner)) {
      throw new EcsError(
        "system-invalid",
        `In system "${this.system.path}", "${name}" is ${describeValue(inner)}, not a parameter. Wrap it, as in query([…]) or res(Type).`,
      );
    }
    const context = new ParamContext(this.system, this.world, this.clock, name);
    return { get: inner.init(context), access: context.access };
  }

  /** Sets up parameters that are all held at once. The object that it yields is reused from run to run. */
  group(params: SystemParams): Getter<Record<string, unknown>> {
    const keys = Object.keys(params);
    const getters = keys.map((key) => {
      const { get, access } = this.inner(key, params[key]);
      this.access.join(access, this.system.path);
      return get;
    });
    const values = Object.fromEntries(keys.map((key): [string, unknown] => [key, undefined]));
    const last = keys.map((): unknown => undefined);
    return () => {
      for (let i = 0; i < getters.length; i++) {
        const value = getters[i]!();
        if (value === last[i]) continue;
        if (value instanceof Unavailable) return new Unavailable(`"${keys[i]}": ${value.reason}`, value.skip);
        values[keys[i]!] = last[i] = value;
      }
      return values;
    };
  }
}

export const param = <T, In = unknown>(init: (context: ParamContext) => Getter<T>): SystemParam<T, In> =>
  ({ init }) as SystemParam<T, In>;

export const isParam = (value: unknown): value is SystemParam =>
  typeof (value as Partial<SystemParam> | null)?.init === "function";
