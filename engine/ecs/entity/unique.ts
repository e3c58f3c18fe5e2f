import type { Entity } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { formatEntity } from "./id.ts";

/** Entities in order, none twice, so that writing to each cannot reach one entity by two routes. Immutable. */
export class UniqueEntityList implements Iterable<Entity> {
  /** @internal */
  readonly ids: Float64Array;
  declare private readonly unique: true;

  private constructor(ids: Float64Array) {
    this.ids = ids;
  }

  /** @throws EcsError if an entity appears twice. */
  static from(entities: Iterable<Entity>): UniqueEntityList {
    if (entities instanceof UniqueEntityList) return entities;
    const ids = Float64Array.from(entities);
    if (!(entities instanceof Set)) assertUnique(ids);
    return new UniqueEntityList(ids);
  }

  /** @internal */
  static trusting(ids: Float64Array): UniqueEntityList {
    return new UniqueEntityList(ids);
  }

  get length(): number {
    return this.ids.length;
  }

  /** Negative positions count from the end. */
  at(position: number): Entity | undefined {
    return this.ids.at(position) as Entity | undefined;
  }

  slice(start?: number, end?: number): UniqueEntityList {
    return new UniqueEntityList(this.ids.subarray(start, end));
  }

  filter(keep: (entity: Entity) => boolean): UniqueEntityList {
    return new UniqueEntityList(this.ids.filter((id) => keep(id as Entity)));
  }

  [Symbol.iterator](): Iterator<Entity> {
    return this.ids[Symbol.iterator]() as Iterator<Entity>;
  }
}

/** A set of entities, in the order they were added. */
export class EntitySet extends Set<Entity> {
  /** The entities now in the set. */
  toList(): UniqueEntityList {
    return UniqueEntityList.from(this);
  }
}

/** A collection that cannot hold an entity twice. */
export type UniqueEntities = UniqueEntityList | ReadonlySet<Entity>;

export function assertUnique(ids: ArrayLike<number>): void {
  const seen = new Map<number, number>();
  for (let i = 0; i < ids.length; i++) {
    const first = seen.get(ids[i]!);
    if (first !== undefined) {
      throw new EcsError(
        "entity-repeated",
        `Entity ${formatEntity(ids[i] as Entity)} is listed at both [${first}] and [${i}]. List it once.`,
      );
    }
    seen.set(ids[i]!, i);
  }
}

/** A snapshot of the ids, so that the caller may change the collection while they are used. */
export const idsOf = (entities: Iterable<Entity>): Float64Array =>
  entities instanceof UniqueEntityList ? entities.ids : new Float64Array(entities);
