import type { Diagnostic, TextPosition } from "../../text/index.ts";
import type { DynamicValue, ValuePath } from "../../value/index.ts";
import { planEdit } from "./apply-edit.ts";
import { ChangeCollector, sameLinks } from "./changes.ts";
import { EditError, type EntityId, type SceneChange, type SceneEdit } from "./edits.ts";
import type { TypedValue, ValueOwner } from "./edits.ts";
import { detectEra, type SceneEra } from "./era.ts";
import { resolveHierarchy, type Hierarchy } from "./hierarchy.ts";
import { linkRole, readName } from "./links.ts";
import { findProblems } from "./problems.ts";
import { repeatedType, type EntityLinks } from "./scan.ts";
import { indexScene, type Part, type SceneIndex } from "./scene-index.ts";
import { SceneText } from "./scene-text.ts";
import { invertTransaction, joinTransactions, type TextStep, type Transaction } from "./transaction.ts";

const NO_ENTITIES: readonly EntityId[] = [];

/** Whether a file is named as a scene: `.scn.ron` or `.scn`, in any case. */
export const isScenePath = (path: string): boolean => /\.scn(\.ron)?$/i.test(path);

/**
 * A scene file of any Bevy version from 0.5 to 0.19. It keeps the text and parses values when asked, so whatever an
 * edit does not change stays as it was written. Asking about an entity that is not there gives nothing, not an error.
 */
export class SceneDocument {
  /** The name that diagnostics give the file. */
  readonly file: string;
  readonly #listeners = new Set<(change: SceneChange) => void>();
  #index: SceneIndex;
  #text: SceneText;
  #ids: readonly EntityId[] | undefined;
  #era: SceneEra | undefined;
  #hierarchy: Hierarchy | undefined;
  #diagnostics: readonly Diagnostic[] | undefined;
  #troubledParts: ReadonlySet<Part> = new Set();

  /** @throws DiagnosticError if the text is not a well-formed scene. */
  constructor(text: string, file: string) {
    this.file = file;
    this.#index = indexScene(text, file);
    this.#text = new SceneText(this.#index, text);
  }

  /** The whole file. The first read after an edit costs as much as the file is long. */
  get text(): string {
    return this.#text.text;
  }

  get era(): SceneEra {
    return (this.#era ??= detectEra(this.#index));
  }

  /** Every entity, in the file's order. */
  get entities(): readonly EntityId[] {
    return (this.#ids ??= [...this.#index.entities.keys()]);
  }

  /** The entities with no parent, in the file's order. */
  get roots(): readonly EntityId[] {
    return this.#tree.roots;
  }

  /** Repeated types and ids, cycles, and dangling or one-sided links: the first 200. */
  get diagnostics(): readonly Diagnostic[] {
    if (this.#diagnostics) return this.#diagnostics;
    const problems = findProblems(this.#index, this.#tree);
    this.#troubledParts = new Set(problems.map(({ part }) => part));
    return (this.#diagnostics = problems.map(({ part, offset, ...problem }) => ({
      ...problem,
      file: this.file,
      ...this.#text.positionAt(part, offset),
    })));
  }

  has(id: EntityId): boolean {
    return this.#index.entities.has(id);
  }

  name(id: EntityId): string | undefined {
    const section = this.#part(id)?.section;
    const slot = section?.slots.findIndex(({ typePath }) => linkRole(typePath) === "name") ?? -1;
    return section && slot !== -1 ? readName(section.value(slot)) : undefined;
  }

  /** Null for a root, which includes an entity whose parent is missing and one entity of each cycle. */
  parent(id: EntityId): EntityId | null {
    return this.#tree.parents.get(id) ?? null;
  }

  children(id: EntityId): readonly EntityId[] {
    return this.#tree.children.get(id) ?? NO_ENTITIES;
  }

  /** The types of an entity's components, or with null of the resources, in the file's order and spelling. */
  typePaths(owner: ValueOwner): string[] {
    return this.#part(owner)?.section.slots.map(({ typePath }) => typePath) ?? [];
  }

  /** An entity's components, or with null the resources. */
  values(owner: ValueOwner): TypedValue[] {
    return this.#part(owner)?.section.entries() ?? [];
  }

  /** One component or resource. */
  value(owner: ValueOwner, typePath: string): DynamicValue | undefined {
    const section = this.#part(owner)?.section;
    const slot = section?.indexOf(typePath) ?? -1;
    return slot === -1 ? undefined : section?.value(slot);
  }

  /** Where an entity, a component or resource, or a part of one is written; failing that, the nearest thing that is. */
  position(owner: ValueOwner, typePath?: string, path: ValuePath = []): TextPosition | undefined {
    const part = this.#part(owner);
    if (!part) return undefined;
    const slot = typePath === undefined ? -1 : part.section.indexOf(typePath);
    return this.#text.positionAt(part, slot === -1 ? part.section.start : part.section.offsetOf(slot, path));
  }

  /** Calls `listener` after each transaction that changes the text. Returns a function that stops the calls. */
  subscribe(listener: (change: SceneChange) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /**
   * Applies all of the edits in order, or none. The result is empty if the text stayed the same.
   * @throws EditError if one does not apply, and DiagnosticError if a new text is malformed.
   */
  transact(edits: readonly SceneEdit[]): Transaction {
    return this.#run(edits, (edit): TextStep => {
      if (edit.kind === "replaceText") return { scope: "file", before: this.text, after: edit.text };
      const [before, after] = planEdit(this.#index, edit);
      return { scope: "section", owner: edit.owner, before, after };
    });
  }

  /**
   * Reverses a transaction, and returns the one that reverses that.
   * @throws EditError if what it changed has changed again since.
   */
  revert(transaction: Transaction): Transaction {
    return this.#run(invertTransaction(transaction), (step) => {
      const current = step.scope === "file" ? this.text : this.#part(step.owner)?.section.text;
      if (current !== step.before) throw new EditError("this cannot be reversed, since the scene has changed after it");
      return step;
    });
  }

  get #tree(): Hierarchy {
    return (this.#hierarchy ??= resolveHierarchy(this.#index.entities));
  }

  #part(owner: ValueOwner): Part | undefined {
    return owner === null ? this.#index.resources : this.#index.entities.get(owner);
  }

  #run<Item>(items: readonly Item[], plan: (item: Item) => TextStep): Transaction {
    const changes = new ChangeCollector(this.#index, this.#tree);
    const done: TextStep[] = [];
    try {
      for (const item of items) {
        const step = plan(item);
        if (step.before === step.after) continue;
        this.#apply(step, changes);
        done.push(step);
      }
    } catch (error) {
      for (const step of invertTransaction(done)) this.#apply(step, changes);
      throw error;
    }
    const transaction = joinTransactions(done);
    if (transaction.length > 0) {
      const change = changes.finish(this.#index, this.#tree);
      for (const listener of [...this.#listeners]) tell(listener, change);
    }
    return transaction;
  }

  #apply(step: TextStep, changes: ChangeCollector): void {
    if (step.scope === "file") {
      const index = indexScene(step.after, this.file);
      changes.file(this.#index, index);
      this.#index = index;
      this.#text = new SceneText(index, step.after);
      this.#ids = this.#era = this.#hierarchy = this.#diagnostics = undefined;
      return;
    }
    const part = this.#part(step.owner)!;
    const old = part.section;
    part.section = old.withText(step.after);
    this.#text = new SceneText(this.#index);
    if (step.owner === null) {
      // Undo may bring back a repeated type.
      if (repeatedType(part.section.slots) !== undefined) this.#diagnostics = undefined;
      changes.resources(old, part.section);
    } else {
      const entity = this.#index.entities.get(step.owner)!;
      const links = part.section.scan() as EntityLinks;
      if (!sameLinks(entity.links, links)) this.#hierarchy = this.#diagnostics = undefined;
      entity.links = links;
      changes.entity(step.owner);
    }
    // Placing problems costs as much as the file is long, so they are kept unless the edit could have changed them.
    const mayChange = this.#troubledParts.has(part);
    if (mayChange || (this.#troubledParts.size > 0 && movesWhatFollows(step))) this.#diagnostics = undefined;
  }
}

/** A listener's fault is thrown later, since the edit has been made and its record must reach the history. */
function tell(listener: (change: SceneChange) => void, change: SceneChange): void {
  try {
    listener(change);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

function movesWhatFollows({ before, after }: TextStep): boolean {
  const [old, next] = [before.split("\n"), after.split("\n")];
  return old.length !== next.length || old.at(-1)?.length !== next.at(-1)?.length;
}
