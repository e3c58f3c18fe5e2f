import { describeValue, EcsError } from "../errors.ts";
import { Route } from "../storage/route.ts";
import type { Table, Tables } from "../storage/table.ts";
import { TypeValue } from "../type/declare.ts";
import type { Registration, Registry } from "../type/registry.ts";
import { infoOf, type Insertable, TypeInfo } from "../type/type-info.ts";

const MAX_BUNDLE_DEPTH = 64;

/**
 * The values in a nesting of arrays, in order.
 * @throws EcsError naming the place of anything that is not of this kind, or both places of a repeated type.
 */
export function flattenBundle(bundle: readonly unknown[], kind: TypeInfo["kind"], owner = "The bundle"): Insertable[] {
  const flat: Insertable[] = [];
  const places = new Map<string, string>();
  const visit = (item: unknown, place: string, depth: number): void => {
    if (Array.isArray(item)) {
      if (depth === MAX_BUNDLE_DEPTH) {
        throw new EcsError(
          "bundle-invalid",
          `${owner} nests more than ${MAX_BUNDLE_DEPTH} deep. Does it contain itself?`,
        );
      }
      for (let i = 0; i < item.length; i++) visit(item[i], `${place}[${i}]`, depth + 1);
      return;
    }
    const info = infoOf(item);
    if (info?.kind !== kind) {
      const found = info ? `the ${info.kind} ${info.name}` : describeValue(item);
      throw new EcsError(
        "bundle-invalid",
        `${owner} has ${found} at ${place}, where a ${kind} belongs. Declare one with \`${kind}()\`, then pass \`Type\` or \`Type({ … })\`.`,
      );
    }
    const first = places.get(info.path);
    if (first !== undefined) {
      throw new EcsError(
        "bundle-duplicate",
        `${owner} has ${info.name} twice, at ${first} and at ${place}. Remove one.`,
      );
    }
    places.set(info.path, place);
    flat.push(item as Insertable);
  };
  visit(bundle, "", 0);
  return flat;
}

/** What inserting or removing one sequence of component types does. */
export class BundlePlan {
  readonly id: number;
  /** Where queued values are put back together, if they are all numbers. */
  readonly scratch: readonly Insertable[] | null;
  /** The listed types, then those that they require. */
  readonly types: readonly Registration[];
  readonly listedCount: number;
  /** The values of the required types. */
  readonly required: readonly Insertable[];
  /** Whether it is all table components whose packed values can be written as they are. */
  readonly plain: boolean;
  private readonly tables: Tables;
  // By the id of the table that the entity starts in.
  private readonly insertions: (Route | undefined)[] = [];
  private readonly removals: (Route | undefined)[] = [];

  constructor(id: number, listed: readonly Registration[], registry: Registry, tables: Tables) {
    const required = new Map<number, Insertable>();
    for (const type of listed) registry.requiredBy(type, required);
    for (const type of listed) required.delete(type.id);
    this.required = [...required.values()];
    this.types = [...listed, ...this.required.map(({ info }) => registry.of(info))];
    this.listedCount = listed.length;
    this.plain = this.types.every(({ info }) => !info.sparse && !info.validate && info.layout.boxedSlots.length === 0);
    const numeric = listed.every(({ info }) =>
      info.layout.slots.every(({ kind, arrayType }) => arrayType && kind !== "bigint"),
    );
    this.scratch = numeric ? listed.map(({ info }) => new TypeValue(info, [...info.layout.defaults])) : null;
    this.id = id;
    this.tables = tables;
    for (const type of this.types) type.used = true;
  }

  insertionFrom(from: Table): Route {
    return this.insertions[from.id] ?? this.findInsertion(from);
  }

  removalFrom(from: Table): Route {
    return this.removals[from.id] ?? this.findRemoval(from);
  }

  private findInsertion(from: Table): Route {
    const to = this.tables.with([...from.types, ...this.types.filter(({ info }) => !info.sparse)]);
    const listed = this.types.slice(0, this.listedCount);
    const onlyListedArrive =
      this.plain &&
      listed.every((type) => !from.types.includes(type)) &&
      to.types.length === from.types.length + listed.length;
    return (this.insertions[from.id] = new Route(
      from,
      to,
      onlyListedArrive ? listed.map(({ id }) => to.storeByType[id]!) : null,
    ));
  }

  private findRemoval(from: Table): Route {
    const listed = this.types.slice(0, this.listedCount);
    const to = this.tables.with(from.types.filter((type) => !listed.includes(type)));
    return (this.removals[from.id] = new Route(from, to, listed.some(({ info }) => info.sparse) ? null : []));
  }
}

class Prefix {
  /** By type id. */
  readonly next: (Prefix | undefined)[] = [];
  plan: BundlePlan | null = null;
}

/** Finds the plan for a bundle in one step a component, with no allocation once it has been seen. */
export class Bundles {
  /** The values of the bundle last resolved, if it was not flat. Keeping a flat one would cost a write barrier. */
  private flattened: readonly Insertable[] | null = null;
  /** By id. */
  readonly plans: BundlePlan[] = [];
  private readonly root = new Prefix();
  private readonly registry: Registry;
  private readonly tables: Tables;

  constructor(registry: Registry, tables: Tables) {
    this.registry = registry;
    this.tables = tables;
  }

  resolve(bundle: readonly unknown[]): BundlePlan {
    let prefix: Prefix | undefined = this.root;
    for (let i = 0; i < bundle.length && prefix !== undefined; i++) {
      const info = (bundle[i] as Insertable | undefined)?.info;
      prefix = info === undefined ? undefined : prefix.next[info.id];
    }
    if (prefix === undefined || prefix.plan === null) return this.resolveNested(bundle);
    this.flattened = null;
    return prefix.plan;
  }

  /** The values of `bundle` in order. It must be the one last resolved. */
  valuesOf(bundle: readonly unknown[]): readonly Insertable[] {
    return this.flattened ?? (bundle as Insertable[]);
  }

  private resolveNested(bundle: readonly unknown[]): BundlePlan {
    const flat: Insertable[] = [];
    const plan = follow(this.root, bundle, flat, 0)?.plan ?? this.learn(bundle);
    this.flattened = flat.length === plan.listedCount ? flat : flattenBundle(bundle, "component");
    return plan;
  }

  private learn(bundle: readonly unknown[]): BundlePlan {
    const types = flattenBundle(bundle, "component").map(({ info }) => this.registry.of(info));
    const prefix = types.reduce((before, { id }) => (before.next[id] ??= new Prefix()), this.root);
    prefix.plan = new BundlePlan(this.plans.length, types, this.registry, this.tables);
    this.plans.push(prefix.plan);
    return prefix.plan;
  }
}

function follow(start: Prefix, bundle: readonly unknown[], flat: Insertable[], depth: number): Prefix | undefined {
  let prefix: Prefix | undefined = start;
  for (let i = 0; i < bundle.length && prefix !== undefined; i++) {
    const item = bundle[i];
    if (Array.isArray(item)) {
      prefix = depth + 1 < MAX_BUNDLE_DEPTH ? follow(prefix, item, flat, depth + 1) : undefined;
    } else {
      const info = (item as Insertable | undefined)?.info;
      prefix = info instanceof TypeInfo ? prefix.next[info.id] : undefined;
      flat.push(item as Insertable);
    }
  }
  return prefix;
}
