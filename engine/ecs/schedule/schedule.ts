import { EcsError, messageOf } from "../errors.ts";
import { runReported, type SystemInstance } from "../system/instance.ts";
import { lockedError } from "../world/world-state.ts";
import type { World } from "../world/world.ts";
import { ambiguityError, findAmbiguities } from "./ambiguities.ts";
import type { SystemConfigs } from "./config.ts";
import { describeGraph } from "./describe.ts";
import type { ScheduleDescription } from "./description.ts";
import { ancestorsOf, type GraphNode, type Origin, ScheduleGraph } from "./graph.ts";
import { type Ordering, orderSystems } from "./ordering.ts";

/** The conditions of a system or set, asked at most once a run. */
interface Gate {
  readonly conditions: readonly SystemInstance[];
  askedInRun: number;
  open: boolean;
}

interface Step {
  readonly instance: SystemInstance;
  readonly gates: readonly Gate[];
}

/** Systems that run together, in an order worked out from their rules. */
export class Schedule {
  readonly name: string;
  /** What happens when systems contest data with nothing to order them. Checked when the schedule is built. */
  onAmbiguity: "ignore" | "warn" | "error" = "ignore";
  private readonly world: World;
  private readonly graph: ScheduleGraph;
  private stages: readonly (readonly Step[])[] | null = null;
  private readonly pending: SystemInstance[] = [];
  private runs = 0;
  private running = false;

  /** @internal */
  constructor(world: World, name: string) {
    this.world = world;
    this.name = name;
    this.graph = new ScheduleGraph(world, name);
  }

  /** Adds systems, and refuses one whose parameters conflict. While the schedule runs, they wait for its next run. */
  addSystems(...systems: SystemConfigs[]): this {
    return this.add(systems, "system", { plugin: null, dormant: false });
  }

  /** Orders sets, nests them or gives them conditions. */
  configureSets(...sets: SystemConfigs[]): this {
    return this.add(sets, "set", { plugin: null, dormant: false });
  }

  /** @internal */
  add(configs: SystemConfigs, expected: "system" | "set", origin: Origin): this {
    this.graph.add(configs, expected, origin);
    this.stages = null;
    return this;
  }

  /** Runs each system once. If the error handler throws, the commands so far are applied and the rest do not run. */
  run(): void {
    const { world } = this;
    if (this.running) throw new EcsError("schedule-running", `Schedule ${this.name} cannot run inside itself.`);
    if (world.locks > 0) throw lockedError();
    const stages = (this.stages ??= this.build());
    world.flush();
    this.running = true;
    this.runs++;
    try {
      for (let i = 0; i < stages.length && !world.isFailing; i++) this.runStage(stages[i]!);
    } finally {
      this.running = false;
    }
    world.flush();
  }

  /** The schedule's systems, sets and order, for tools. One that cannot be built says why in `error`. */
  describe(): ScheduleDescription {
    const { graph, name } = this;
    try {
      const ordering = orderSystems(graph, name);
      const ambiguities = findAmbiguities(graph, ordering, this.world.schedules.ambiguousTypes);
      return { name, app: "main", ...describeGraph(graph, ordering, ambiguities), error: null };
    } catch (error) {
      const isCycle = error instanceof EcsError && error.code === "schedule-cycle";
      const asAdded: Ordering = {
        stages: [graph.systems],
        constraints: isCycle ? graph.constraints() : [],
        precedes: () => false,
      };
      return { name, app: "main", ...describeGraph(graph, asAdded, []), error: messageOf(error) };
    }
  }

  private runStage(steps: readonly Step[]): void {
    const { world, pending } = this;
    for (let i = 0; i < steps.length && !world.isFailing; i++) {
      const { instance, gates } = steps[i]!;
      if (gates.length > 0 && !this.passes(gates)) continue;
      runReported(world, instance);
      if (instance.hasDeferred) pending.push(instance);
    }
    for (let i = 0; i < pending.length; i++) pending[i]!.applyDeferred();
    pending.length = 0;
  }

  /** Every condition is asked, even after one fails, so that those which detect change do not fall behind. */
  private passes(gates: readonly Gate[]): boolean {
    let open = true;
    for (const gate of gates) {
      if (gate.askedInRun !== this.runs) {
        gate.askedInRun = this.runs;
        gate.open = true;
        for (const condition of gate.conditions) if (!runReported(this.world, condition)) gate.open = false;
      }
      open &&= gate.open;
    }
    return open;
  }

  private build(): Step[][] {
    const { graph, name } = this;
    const ordering = orderSystems(graph, name);
    const ambiguities =
      this.onAmbiguity === "ignore" ? [] : findAmbiguities(graph, ordering, this.world.schedules.ambiguousTypes);
    if (ambiguities.length > 0) {
      if (this.onAmbiguity === "error") throw ambiguityError(ambiguities, name);
      this.world.report(ambiguityError(ambiguities, name), "warning");
    }
    for (const warning of graph.unknownNames()) this.world.report(warning, "warning");
    const gates = new Map<GraphNode, Gate>();
    for (const node of [...graph.sets, ...graph.systems]) {
      const conditions = node.conditions.map(({ instance }) => instance);
      if (conditions.length > 0) gates.set(node, { conditions, askedInRun: 0, open: false });
    }
    return ordering.stages.map((stage) =>
      stage
        .filter(({ dormant }) => !dormant)
        .map((node) => ({
          instance: node.instance!,
          gates: [...ancestorsOf(node), node].flatMap((owner) => gates.get(owner) ?? []),
        })),
    );
  }
}
