import type { ScheduleDescription } from "../ecs/schedule/description.ts";
import { shortPath, type TypeDescription } from "../reflect/index.ts";
import { EditError, entityLabel, inDialect } from "../scene/document/index.ts";
import type { EntityId, Gesture, SceneDocument, SceneEdit, SceneHistory } from "../scene/document/index.ts";
import type { TypedValue, ValueOwner } from "../scene/document/index.ts";
import { valueAt, withValueAt, type DynamicValue, type ValuePath } from "../value/index.ts";
import { checkFit, describePlace, firstGap, withDefaultAt } from "./typed-edit.ts";
import { findType } from "./world-source.ts";
import type { EntityFilter, EntitySummary, WorldChange, WorldEditor, WorldSource } from "./world-source.ts";

/** What an engine knows and a file does not. */
export interface WorldRegistry {
  readonly types: readonly TypeDescription[];
  readonly schedules?: readonly ScheduleDescription[];
}

/** A scene document as a {@link WorldSource}. It answers at once, and each edit is a step of the history. */
export class DocumentSource implements WorldSource {
  readonly #history: SceneHistory;
  readonly #document: SceneDocument;
  readonly #listeners = new Set<(change: WorldChange) => void>();
  #registry: WorldRegistry;

  constructor(history: SceneHistory, registry: WorldRegistry = { types: [] }) {
    this.#history = history;
    this.#document = history.document;
    this.#registry = registry;
    this.#document.subscribe((change) => this.#notify({ ...change, registry: false }));
  }

  /** Replaces the known types and schedules, as when a project's code has loaded. */
  setRegistry(registry: WorldRegistry): void {
    this.#registry = registry;
    this.#notify({ entities: [], despawned: [], resources: [], hierarchy: false, registry: true });
  }

  listTypes(): readonly TypeDescription[] {
    return this.#registry.types;
  }

  query({ with: required = [], without = [] }: EntityFilter = {}): readonly EntityId[] {
    if (required.length + without.length === 0) return this.#document.entities;
    const [wanted, unwanted] = [required.map(this.#spellings), without.flatMap(this.#spellings)];
    return this.#document.entities.filter((id) => {
      const present = this.#document.typePaths(id);
      const has = (typePath: string): boolean => present.includes(typePath);
      return wanted.every((spellings) => spellings.some(has)) && !unwanted.some(has);
    });
  }

  listChildren(parent: EntityId | null): readonly EntityId[] {
    return parent === null ? this.#document.roots : this.#document.children(parent);
  }

  describeEntities(entities: readonly EntityId[]): readonly EntitySummary[] {
    const document = this.#document;
    return entities
      .filter((id) => document.has(id))
      .map((id) => ({
        id,
        label: entityLabel(id),
        name: document.name(id),
        parent: document.parent(id),
        childCount: document.children(id).length,
        components: document.typePaths(id),
      }));
  }

  getComponents(entity: EntityId): readonly TypedValue[] | null {
    return this.#document.has(entity) ? this.#document.values(entity) : null;
  }

  getResources(): readonly TypedValue[] {
    return this.#document.values(null);
  }

  readonly edit = {
    insertComponents: (entity, components): void => this.#insert(entity, components),
    removeComponents: (entity, typePaths): void => this.#remove(entity, typePaths),
    mutateComponent: (entity, typePath, path, value): void => this.#mutate(entity, typePath, path, value),
    insertResource: (typePath, value): void => this.#insert(null, [[typePath, value]]),
    removeResource: (typePath): void => this.#remove(null, [typePath]),
    mutateResource: (typePath, path, value): void => this.#mutate(null, typePath, path, value),
  } satisfies WorldEditor;

  readonly subscribe = (listener: (change: WorldChange) => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  readonly beginGesture = (label: string): Gesture => this.#history.beginGesture(label);

  readonly listSchedules = (): readonly ScheduleDescription[] => this.#registry.schedules ?? [];

  #insert(owner: ValueOwner, values: readonly TypedValue[]): void {
    const edits = values.map(([given, value]): SceneEdit => {
      const type = findType(this.#registry.types, given);
      if (!type) return { kind: "insert", owner, typePath: given, value };
      checkFit(given, type.schema, value);
      const spellings = this.#spellings(given);
      // Bevy knows a type by one path only, so an old file is given the one that it already uses.
      const typePath =
        this.#ownSpelling(owner, given) ??
        (spellings.length > 1 ? spellings.find((path) => this.#document.text.includes(`"${path}"`)) : undefined) ??
        given;
      return { kind: "insert", owner, typePath, value: inDialect(type.schema, value, this.#document.era) };
    });
    this.#history.apply(`Add ${values.map(([typePath]) => shortPath(typePath)).join(", ")}`, edits);
  }

  #remove(owner: ValueOwner, typePaths: readonly string[]): void {
    this.#history.apply(
      `Remove ${typePaths.map(shortPath).join(", ")}`,
      typePaths.map((given) => ({ kind: "remove", owner, typePath: this.#ownSpelling(owner, given) ?? given })),
    );
  }

  #mutate(owner: ValueOwner, given: string, path: ValuePath, value: DynamicValue): void {
    const typePath = this.#ownSpelling(owner, given) ?? given;
    const label = `Set ${describePlace(typePath, path)}`;
    const old = this.#document.value(owner, typePath);
    const schema = findType(this.#registry.types, typePath)?.schema;
    if (old && schema) {
      try {
        const gap = firstGap(old, path);
        const next = withValueAt(gap.length < path.length ? withDefaultAt(schema, old, gap) : old, path, value);
        checkFit(typePath, schema, next, old);
        [path, value] = [gap, valueAt(inDialect(schema, next, this.#document.era), gap) ?? value];
      } catch (error) {
        throw error instanceof RangeError ? new EditError(`${typePath}: ${error.message}`) : error;
      }
    }
    this.#history.apply(label, [{ kind: "set", owner, typePath, path, value }]);
  }

  readonly #spellings = (typePath: string): readonly string[] => {
    const type = findType(this.#registry.types, typePath);
    return type ? [...new Set([typePath, type.path, ...type.formerly])] : [typePath];
  };

  #ownSpelling(owner: ValueOwner, typePath: string): string | undefined {
    const present = this.#document.typePaths(owner);
    return this.#spellings(typePath).find((path) => present.includes(path));
  }

  #notify(change: WorldChange): void {
    for (const listener of [...this.#listeners]) listener(change);
  }
}
