import { type Entity, NO_ENTITY } from "../../reflect/index.ts";
import { rowOf, storeOf } from "../cursor/places.ts";
import { formatEntity } from "../entity/id.ts";
import { EcsError } from "../errors.ts";
import type { ComponentType } from "../type/component.ts";
import { TypeValue } from "../type/declare.ts";
import type { TypeInfo } from "../type/type-info.ts";
import type { World } from "../world/world.ts";
import { relatedThrough } from "./traversal.ts";

const MAX_PRINTED_STEPS = 12;

/** Keeps the target side of one relationship in step with its source side. */
export class Links {
  private readonly source: TypeInfo;
  private readonly target: TypeInfo;
  private queuedLinks = 0;

  constructor(source: TypeInfo, target: TypeInfo) {
    this.source = source;
    this.target = target;
  }

  /** Refuses a link to an entity that is not alive, or one that closes a cycle. */
  validate(world: World, entity: Entity, target: Entity, allowCycles: boolean): void {
    if (target === NO_ENTITY)
      throw new EcsError("entity-unknown", `${this.source.name} needs a target: ${this.source.name}(entity).`);
    world.tableOf(target);
    if (allowCycles || !world.isAlive(entity)) return;
    const steps = [entity];
    const below = this.descendants(world, entity);
    for (let next: Entity | undefined = target; next !== undefined; next = this.targetOf(world, next)) {
      steps.push(next);
      // Each step of a cycle is a descendant, so the shorter of the two walks decides. Queued links are not listed yet.
      if (next !== entity && this.queuedLinks === 0 && below.next().done) return;
      if (next !== entity) continue;
      const labels = steps.map(formatEntity);
      if (labels.length > MAX_PRINTED_STEPS) labels.splice(4, labels.length - 8, "…");
      throw new EcsError(
        "relationship-cycle",
        `${this.source.name} would make a cycle: ${labels.join(" → ")}. Remove one of these links first.`,
      );
    }
  }

  /** After the source side is inserted. */
  link(world: World, entity: Entity): void {
    const target = this.targetOf(world, entity)!;
    if (!this.source.relationship!.oneToOne && this.append(world, entity, target)) return;
    this.queuedLinks++;
    world.commands.queue(() => {
      this.queuedLinks--;
      if (this.targetOf(world, entity) !== target) return;
      if (!world.isAlive(target)) return world.remove(entity, this.asType(this.source));
      const current = this.sourcesOf(world, target);
      if (current.includes(entity)) return;
      if (this.source.relationship!.oneToOne) this.insertTarget(world, target, entity);
      else if (!this.append(world, entity, target)) this.insertTarget(world, target, [entity]);
    });
  }

  /** Before the source side is replaced or removed. */
  unlink(world: World, entity: Entity): void {
    const target = this.targetOf(world, entity)!;
    const listed = this.sourcesOf(world, target);
    const position = listed.at(-1) === entity ? listed.length - 1 : listed.indexOf(entity);
    if (position < 0) return;
    const sources = this.source.relationship!.oneToOne ? [] : this.listToChange(world, target);
    if (position === sources.length - 1) sources.pop();
    else sources.splice(position, 1);
    if (sources.length > 0) return;
    world.commands.queue(() => {
      // The same link may have been inserted again since.
      const linked = this.sourcesOf(world, target).some((source) => this.targetOf(world, source) === target);
      if (!linked && world.isAlive(target)) world.remove(target, this.asType(this.target));
    });
  }

  /** Before the target side is replaced or removed. */
  release(world: World, target: Entity): void {
    const sources = [...this.sourcesOf(world, target)];
    if (sources.length === 0) return;
    world.commands.queue(() => {
      for (const source of sources) {
        if (this.targetOf(world, source) === target) world.remove(source, this.asType(this.source));
      }
    });
  }

  /** Before a linked target is despawned. */
  despawnSources(world: World, target: Entity): void {
    for (const source of this.sourcesOf(world, target)) world.commands.tryDespawn(source);
  }

  private append(world: World, entity: Entity, target: Entity): boolean {
    if (!storeOf(world, target, world.registry.of(this.target))) return false;
    this.listToChange(world, target).push(entity);
    return true;
  }

  /** A cursor freezes the list that it hands out, so that a loop over it can despawn its entities. */
  private listToChange(world: World, target: Entity): Entity[] {
    const type = world.registry.of(this.target);
    const store = storeOf(world, target, type)!;
    const row = rowOf(world, target, type);
    const lists = store.columns[0] as Entity[][];
    if (Object.isFrozen(lists[row])) lists[row] = [...lists[row]!];
    store.touch(row, world.clock.thisRun);
    return lists[row]!;
  }

  private *descendants(world: World, entity: Entity): Generator<Entity, void, undefined> {
    const found = [entity];
    for (const next of found) {
      for (const source of this.sourcesOf(world, next)) {
        found.push(source);
        yield source;
      }
    }
  }

  private insertTarget(world: World, target: Entity, value: unknown): void {
    world.insertValues(target, [new TypeValue(this.target, this.target.layout.pack(value))], "trusted");
  }

  private targetOf(world: World, entity: Entity): Entity | undefined {
    return relatedThrough(world, entity, world.registry.of(this.source))[0];
  }

  private sourcesOf(world: World, entity: Entity): readonly Entity[] {
    return relatedThrough(world, entity, world.registry.of(this.target));
  }

  private asType(info: TypeInfo): ComponentType {
    return new TypeValue(info, info.layout.defaults) as unknown as ComponentType;
  }
}
