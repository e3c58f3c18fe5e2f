import type { Awaitable, EntitySummary, WorldChange, WorldSource } from "covey/tools";
import type { TreeModel } from "../tree/tree-rows.ts";

const NONE: readonly string[] = [];

/** What the tree shows of an entity. */
const appearance = (summary: EntitySummary | undefined): string => JSON.stringify([summary?.name, summary?.components]);

/**
 * A world's entities as a tree that can be read at once. It asks the source only for what is read, and an answer that
 * comes later is announced like any other change.
 */
export class EntityOutline {
  /** A new object whenever anything shown may have changed. */
  model: TreeModel;
  readonly #world: WorldSource;
  readonly #listeners = new Set<() => void>();
  #children = new Map<string | null, readonly string[]>();
  readonly #summaries = new Map<string, EntitySummary | undefined>();

  constructor(world: WorldSource) {
    this.#world = world;
    this.model = this.#newModel();
  }

  summary(id: string): EntitySummary | undefined {
    if (!this.#summaries.has(id)) this.describe([id]);
    return this.#summaries.get(id);
  }

  /** Fetches the summaries of many entities in one request. */
  describe(ids: readonly string[]): void {
    const unknown = ids.filter((id) => !this.#summaries.has(id));
    for (const id of unknown) this.#summaries.set(id, undefined);
    if (unknown.length === 0) return;
    this.#receive(this.#world.describeEntities(unknown), (summaries) => {
      for (const summary of summaries) this.#summaries.set(summary.id, summary);
    });
  }

  /** Follows the world until the returned function is called. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    const stop = this.#world.subscribe?.((change) => this.#follow(change));
    return () => {
      this.#listeners.delete(listener);
      stop?.();
    };
  };

  #follow({ entities, despawned, hierarchy }: WorldChange): void {
    const known = [...entities, ...despawned].filter((id) => this.#summaries.has(id));
    const before = known.map((id) => appearance(this.#summaries.get(id))).join();
    for (const id of known) this.#summaries.delete(id);
    if (hierarchy) {
      this.#children = new Map();
      return this.#announce();
    }
    // Most edits change a value, and leave every row as it was.
    this.describe(known);
    if (known.map((id) => appearance(this.#summaries.get(id))).join() !== before) this.#announce();
  }

  #newModel(): TreeModel {
    return {
      parent: (id) => this.summary(id)?.parent ?? null,
      children: (id) => {
        const cache = this.#children;
        if (!cache.has(id)) {
          cache.set(id, NONE);
          this.#receive(this.#world.listChildren(id), (children) => cache.set(id, children));
        }
        return cache.get(id) ?? NONE;
      },
    };
  }

  #receive<T>(answer: Awaitable<T>, keep: (value: T) => void): void {
    if (!(answer instanceof Promise)) return keep(answer);
    void answer.then((value) => {
      keep(value);
      this.#announce();
    });
  }

  #announce(): void {
    this.model = this.#newModel();
    for (const listener of this.#listeners) listener();
  }
}
