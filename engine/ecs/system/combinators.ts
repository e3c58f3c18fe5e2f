// The parameters that hold a system's own state, or are made of other parameters.
import { EcsError } from "../errors.ts";
import { type OptionalTerm, type QueryTerm, Term, toTerm } from "../query/terms.ts";
import { Clock } from "../world/clock.ts";
import type { World } from "../world/world.ts";
import {
  type Getter,
  isParam,
  param,
  ParamContext,
  type ParamValues,
  type SystemParam,
  type SystemParams,
  Unavailable,
} from "./param.ts";

/** State that one system keeps from run to run. Make it an object, so that it can be changed. */
export const local = <T extends object>(create: () => T): SystemParam<T> =>
  param(() => {
    const value = create();
    return () => value;
  });

/** State that one system keeps, and that `apply` hands to the world at each sync point after the system. */
export const deferred = <T extends object>(create: () => T, apply: (state: T, world: World) => void): SystemParam<T> =>
  param(({ world, system }) => {
    const value = create();
    system.deferred.push(() => apply(value, world));
    return () => value;
  });

/** What the system is given: by `runSystem`, or by the system piped into it. */
export const input = <T>(): SystemParam<T, T> => param((context) => () => context.input as T);

function recovering<T, In>(
  inner: SystemParam<unknown, In>,
  convert: (value: unknown) => T | Unavailable,
): SystemParam<T, In> {
  return param((context) => {
    const get = inner.init(context);
    return () => convert(get());
  });
}

/** Undefined where a parameter is unavailable, or where an entity lacks a query term's component. */
export function optional<T, In>(parameter: SystemParam<T, In>): SystemParam<T | undefined, In>;
export function optional<T extends QueryTerm>(term: T): OptionalTerm<T>;
export function optional(inner: SystemParam | QueryTerm): unknown {
  if (isParam(inner)) return recovering(inner, (value) => (value instanceof Unavailable ? undefined : value));
  const { kind, type, mutable } = toTerm(inner);
  return new Term(kind, type, mutable, true);
}

/** A parameter's value, or why it has none. */
export type ParamResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: EcsError };

/** A parameter that says why it is unavailable, instead of stopping the system. */
export const result = <T, In>(parameter: SystemParam<T, In>): SystemParam<ParamResult<T>, In> =>
  recovering(parameter, (value): ParamResult<T> =>
    value instanceof Unavailable
      ? { ok: false, error: new EcsError("parameter-unavailable", value.reason) }
      : { ok: true, value: value as T },
  );

/** Passes over the system, without an error, while a parameter is unavailable. */
export const ifAvailable = <T, In>(parameter: SystemParam<T, In>): SystemParam<T, In> =>
  recovering(parameter, (value) => (value instanceof Unavailable ? new Unavailable(value.reason, true) : (value as T)));

/** Parameters that conflict, to use one at a time: `set.players().each(…)`. */
export const paramSet = <P extends SystemParams>(
  params: P,
): SystemParam<{ readonly [K in keyof P]: () => ParamValues<P>[K] }> =>
  param((context) => {
    const members = Object.entries(params).map(
      ([key, inner]): { key: string; get: Getter<unknown>; value?: unknown } => {
        const { get, access } = context.inner(key, inner);
        context.access.merge(access);
        return { key, get };
      },
    );
    const set = Object.fromEntries(members.map((member) => [member.key, () => member.value]));
    return () => {
      for (const member of members)
        if ((member.value = member.get()) instanceof Unavailable) return member.value as never;
      return set as never;
    };
  });

/** A parameter of your own, made of others. `build` turns their values into what the system gets, on each run. */
export function systemParam<P extends SystemParams, T = ParamValues<P>>(
  params: P,
  build?: (values: ParamValues<P>) => T,
): SystemParam<T> {
  return param((context) => {
    const get = context.group(params);
    return () => {
      const values = get();
      return values instanceof Unavailable || !build ? (values as T) : build(values as ParamValues<P>);
    };
  });
}

/** In a sub-app's system, a read-only parameter that reads the main world. */
export const extract = <T>(parameter: SystemParam<T>): SystemParam<T> =>
  param(({ world, system, name }) => {
    const main = world.mainWorld as World | null;
    const refuse = (fault: string): never => {
      throw new EcsError("system-invalid", `In system "${system.path}", "${name}" cannot be extracted: ${fault}`);
    };
    if (!main) return refuse("the system is not in a sub-app.");
    const clock = new Clock();
    const { length } = system.deferred;
    const context = new ParamContext(system, main, clock, name);
    const get = parameter.init(context);
    if (!context.access.isReadOnly || system.deferred.length > length) refuse("it writes to the main world.");
    let lastRun = 0;
    return () => {
      clock.runs++;
      clock.lastRun = Math.max(0, lastRun - main.tickBase);
      lastRun = main.tick;
      clock.thisRun = main.clock.thisRun++;
      return get();
    };
  });
