import { describeValue, EcsError } from "../errors.ts";
import { expectCondition } from "../system/condition.ts";
import type { SystemInstance } from "../system/instance.ts";
import { System } from "../system/system.ts";
import type { World } from "../world/world.ts";
import { type OrderTarget, type Rule, SystemConfig, type SystemConfigs } from "./config.ts";
import { SystemSet } from "./labels.ts";

export interface NamedCondition {
  readonly name: string;
  readonly instance: SystemInstance;
}

/** A system or a set. */
export interface GraphNode {
  readonly name: string;
  readonly plugin: string | null;
  /** Null for a set. */
  readonly instance: SystemInstance | null;
  readonly declaration: unknown;
  /** Whether it is listed but never run. */
  readonly dormant: boolean;
  readonly conditions: NamedCondition[];
  /** The sets that it is directly in. */
  readonly parents: Set<GraphNode>;
}

/** Who is adding systems. */
export interface Origin {
  readonly plugin: string | null;
  readonly dormant: boolean;
}

export interface Constraint {
  readonly before: GraphNode;
  readonly after: GraphNode;
  /** Whether commands are applied in between. */
  readonly syncs: boolean;
}

/** A rule about another node, kept by name until the schedule is built, since that node may be added later. */
interface Reference {
  readonly node: GraphNode;
  readonly rule: Extract<Rule, { target: unknown }>;
  readonly plugin: string | null;
}

/** A schedule's systems, sets and rules, as they were declared. */
export class ScheduleGraph {
  readonly systems: GraphNode[] = [];
  readonly sets: GraphNode[] = [];
  private readonly world: World;
  private readonly name: string;
  private readonly setsByName = new Map<string, GraphNode>();
  /** By name, and by path too. */
  private readonly systemsByName = new Map<string, GraphNode[]>();
  private readonly chained: Constraint[] = [];
  private readonly references: Reference[] = [];

  constructor(world: World, name: string) {
    this.world = world;
    this.name = name;
  }

  /** Adds all of it, or nothing if a part is refused. */
  add(configs: SystemConfigs, expected: "system" | "set", origin: Origin): void {
    const changes: (() => void)[] = [];
    const paths = new Set<string>();
    const visit = (item: unknown): GraphNode[] => {
      if (Array.isArray(item)) return item.flatMap(visit);
      if (item instanceof SystemConfig) return this.configure(item, item.members.map(visit), origin, changes);
      if (item instanceof SystemSet && expected === "set") return [this.set(item.name)];
      if (item instanceof System && expected === "system") return [this.system(item as System, origin, paths, changes)];
      const remedy =
        expected === "system"
          ? "Declare it with system(); sets go in configureSets"
          : "Declare it with systemSet(); systems go in addSystems";
      const found = item instanceof System || item instanceof SystemSet ? `"${item.name}"` : describeValue(item);
      throw new EcsError(
        "system-invalid",
        `Schedule ${this.name} expected a ${expected}, but got ${found}. ${remedy}.`,
      );
    };
    visit(configs);
    for (const change of changes) change();
  }

  /** The ordering constraints between nodes that exist. */
  constraints(): Constraint[] {
    const declared = this.references.flatMap(({ node, rule, plugin }): Constraint[] => {
      const other = rule.kind !== "ambiguousWith" && this.resolve(rule.target, node, plugin);
      if (!other) return [];
      return [
        rule.kind === "before"
          ? { before: node, after: other, syncs: rule.syncs }
          : { before: other, after: node, syncs: rule.syncs },
      ];
    });
    return [...this.chained, ...declared];
  }

  /** A warning for each rule that names, by a string, a system that the schedule lacks. */
  unknownNames(): EcsError[] {
    return this.references.flatMap(({ node, rule: { target } }) =>
      typeof target === "string" && !this.systemsByName.has(target)
        ? [
            new EcsError(
              "schedule-name",
              `"${node.name}" refers to "${target}", but schedule ${this.name} has no such system. Check the name.`,
            ),
          ]
        : [],
    );
  }

  /** The pairs whose order was declared not to matter. Null stands for every system. */
  waivers(): [GraphNode, GraphNode | null][] {
    return this.references.flatMap(({ node, rule, plugin }): [GraphNode, GraphNode | null][] => {
      if (rule.kind !== "ambiguousWith") return [];
      const other = rule.target === null ? null : this.resolve(rule.target, node, plugin);
      return other === undefined ? [] : [[node, other]];
    });
  }

  private configure(
    config: SystemConfig,
    members: GraphNode[][],
    origin: Origin,
    changes: (() => void)[],
  ): GraphNode[] {
    const nodes = members.flat();
    const steps = members.filter((step) => step.length > 0);
    for (let i = 1; config.chained && i < steps.length; i++) {
      const { syncs } = config.chained;
      const links = steps[i - 1]!.flatMap((before) => steps[i]!.map((after) => ({ before, after, syncs })));
      changes.push(() => links.forEach((link) => this.chained.push(link)));
    }
    for (const rule of config.rules) {
      if ("target" in rule) {
        const { target } = rule;
        if (target instanceof SystemSet) this.set(target.name);
        else if (target !== null && typeof target !== "string" && !(target instanceof System)) {
          throw new EcsError(
            "system-invalid",
            `${rule.kind}() takes systems, sets and names, but got ${describeValue(target)}.`,
          );
        }
        changes.push(() => nodes.forEach((node) => this.references.push({ node, rule, plugin: origin.plugin })));
      } else if (rule.kind === "inSet") {
        if (!(rule.set instanceof SystemSet)) {
          throw new EcsError(
            "system-invalid",
            `inSet() takes sets, but got ${describeValue(rule.set)}. Declare it with systemSet().`,
          );
        }
        const set = this.set(rule.set.name);
        changes.push(() => nodes.forEach((node) => node.parents.add(set)));
      } else {
        const { name } = expectCondition(rule.condition);
        const shared =
          rule.kind === "runIf" && nodes.length > 1
            ? createNode(`(${nodes.map((node) => node.name).join(", ")})`)
            : null;
        if (shared)
          changes.push(
            () => this.sets.push(shared),
            () => nodes.forEach((node) => node.parents.add(shared)),
          );
        for (const node of shared ? [shared] : nodes) {
          const instance = rule.condition.instantiate(this.world, origin.plugin);
          changes.push(() => node.conditions.push({ name, instance }));
        }
      }
    }
    return nodes;
  }

  private system(system: System, { plugin, dormant }: Origin, paths: Set<string>, changes: (() => void)[]): GraphNode {
    const instance = system.instantiate(this.world, plugin);
    const { path } = instance;
    if (instance.observed) {
      throw new EcsError(
        "system-invalid",
        `System "${path}" observes an event, so it cannot be scheduled. Use addObserver.`,
      );
    }
    if (paths.has(path) || this.systemsByName.get(path)?.some((other) => other.instance!.path === path)) {
      throw new EcsError(
        "schedule-name",
        `Schedule ${this.name} already has a system "${path}". Rename one, as in system.named("…").`,
      );
    }
    paths.add(path);
    const node = { ...createNode(system.name), plugin, instance, declaration: system, dormant };
    changes.push(() => {
      this.systems.push(node);
      for (const key of new Set([system.name, path]))
        this.systemsByName.set(key, [...(this.systemsByName.get(key) ?? []), node]);
    });
    return node;
  }

  private set(name: string): GraphNode {
    let node = this.setsByName.get(name);
    if (!node) {
      this.setsByName.set(name, (node = createNode(name)));
      this.sets.push(node);
    }
    return node;
  }

  private resolve(target: OrderTarget, from: GraphNode, plugin: string | null): GraphNode | undefined {
    if (target instanceof SystemSet) return this.set(target.name);
    const name = typeof target === "string" ? target : target.name;
    const named = this.systemsByName.get(name) ?? [];
    if (named.length <= 1) return named[0];
    // Several plugins have a system of this name.
    for (const candidates of [
      named.filter((node) => node.declaration === target),
      named.filter((node) => node.plugin === plugin),
    ]) {
      if (candidates.length === 1) return candidates[0];
    }
    const paths = named.map((node) => `"${node.instance!.path}"`).join(" or ");
    throw new EcsError(
      "schedule-name",
      `In schedule ${this.name}, "${from.name}" refers to "${name}", which could be ${paths}. Use that path.`,
    );
  }
}

function createNode(name: string): GraphNode {
  return { name, plugin: null, instance: null, declaration: null, dormant: false, conditions: [], parents: new Set() };
}

/** The sets that a node is in, at any depth, outermost first. */
export function ancestorsOf(node: GraphNode): GraphNode[] {
  const found = new Set(node.parents);
  for (const set of found) for (const parent of set.parents) found.add(parent);
  return [...found].reverse();
}
