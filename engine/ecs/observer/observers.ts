import type { Entity } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { createPayload } from "../message/message.ts";
import { relatedThrough } from "../relationship/traversal.ts";
import { SystemConfig } from "../schedule/config.ts";
import { type Condition, expectCondition } from "../system/condition.ts";
import { runReported, type SystemInstance } from "../system/instance.ts";
import { expectSystem, type System } from "../system/system.ts";
import { expectType } from "../type/declare.ts";
import type { Registration } from "../type/registry.ts";
import type { LifecycleStage } from "../world/lifecycle.ts";
import { lockedError } from "../world/world-state.ts";
import type { World } from "../world/world.ts";
import type { EntityEvent, EntityTrigger, GlobalEvent } from "./event.ts";

interface Observer {
  readonly name: string;
  readonly instance: SystemInstance;
  readonly conditions: readonly SystemInstance[];
}

/** By type id and stage. The lists are replaced, never changed, so one can be walked while observers are added. */
type Watchers = Map<string, readonly Observer[]>;

const keyOf = (id: number, stage: string): string => `${id} ${stage}`;

function splitConditions(config: System | SystemConfig): { system: System; conditions: Condition[] } {
  if (config instanceof SystemConfig && config.members.length === 1) {
    const conditions = config.rules.flatMap((rule) => (rule.kind === "runIf" ? [expectCondition(rule.condition)] : []));
    if (conditions.length === config.rules.length)
      return { system: expectSystem(config.members[0] as System), conditions };
  }
  return { system: expectSystem(config as System), conditions: [] };
}

/** A world's observers. Global ones run before an entity's own, each in the order they were added. */
export class Observers {
  private readonly world: World;
  private readonly global: Watchers = new Map();
  private readonly byEntity = new Map<Entity, Watchers>();

  constructor(world: World) {
    this.world = world;
  }

  add(config: System | SystemConfig, entity: Entity | null, plugin: string | null): void {
    const { system, conditions: declared } = splitConditions(config);
    const instance = system.instantiate(this.world, plugin);
    const conditions = declared.map((condition) => condition.instantiate(this.world, plugin));
    const refuse = (fault: string): never => {
      throw new EcsError("system-invalid", `System "${instance.path}" cannot be an observer: ${fault}`);
    };
    if (instance.access.exclusive)
      refuse("it is exclusive, and observers run in the middle of changes. Use commands instead.");
    const { info, stage } = instance.observed ?? refuse("it has no parameter such as on(Event) or onAdd(Component).");
    const type = this.world.registry.of(info);
    type.watched = true;
    if (entity !== null && !this.byEntity.has(entity)) this.byEntity.set(entity, new Map());
    const watchers = entity === null ? this.global : this.byEntity.get(entity)!;
    const key = keyOf(type.id, stage);
    watchers.set(key, [...(watchers.get(key) ?? []), { name: system.name, instance, conditions }]);
  }

  remove(system: System, entity: Entity | null): void {
    const watchers = entity === null ? this.global : this.byEntity.get(entity);
    for (const [key, observers] of watchers ?? []) {
      watchers!.set(
        key,
        observers.filter(({ name }) => name !== system.name),
      );
    }
  }

  forgetEntity(entity: Entity): void {
    if (this.byEntity.size > 0) this.byEntity.delete(entity);
  }

  /** The world must be locked. */
  notify(stage: LifecycleStage, type: Registration, entity: Entity): void {
    if (this.global.size > 0 || this.byEntity.size > 0) this.run(keyOf(type.id, stage), entity, { entity });
  }

  trigger(event: GlobalEvent | EntityEvent, entity: Entity | null, init: unknown): unknown {
    const { world } = this;
    const info = expectType(event, "event");
    if (world.locks > 0) throw lockedError();
    if ("along" in event !== (entity !== null)) {
      const remedy = entity === null ? "is an entity event. Use triggerOn" : "concerns no entity. Use trigger";
      throw new EcsError("type-unknown", `${info.name} ${remedy}.`);
    }
    const key = keyOf(world.registry.of(info).id, "event");
    const payload = createPayload(info, init);
    world.whileLocked(() => {
      if (entity === null) this.run(key, null, { event: payload });
      else this.propagate(key, event as EntityEvent, entity, payload);
    });
    world.flush();
    return payload;
  }

  private propagate(key: string, { along, automatic }: EntityEvent, original: Entity, event: unknown): void {
    // A relationship may allow cycles.
    const visited = new Set<Entity>();
    let propagate = along !== null && automatic;
    for (let entity: Entity | undefined = original; entity !== undefined && !visited.has(entity);) {
      visited.add(entity);
      const trigger: EntityTrigger<unknown> = { event, entity, original, propagate };
      this.run(key, entity, trigger);
      propagate = trigger.propagate;
      entity = propagate && along ? relatedThrough(this.world, entity, this.world.registry.of(along))[0] : undefined;
    }
  }

  private run(key: string, entity: Entity | null, trigger: unknown): void {
    const own = entity === null ? undefined : this.byEntity.get(entity)?.get(key);
    for (const observers of [this.global.get(key), own]) {
      for (const { instance, conditions } of observers ?? []) {
        if (conditions.filter((condition) => !runReported(this.world, condition)).length > 0) continue;
        runReported(this.world, instance, trigger);
        if (instance.hasDeferred) this.world.commands.queue(() => instance.applyDeferred());
      }
    }
  }
}
