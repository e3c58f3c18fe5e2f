import type { SceneEdit } from "./edits.ts";
import type { SceneDocument } from "./scene-document.ts";
import { joinTransactions, type Transaction } from "./transaction.ts";

/** How many steps can be undone. */
export const MAX_UNDO_STEPS = 1000;

/** A run of edits, such as a drag, that is undone as one. Both methods do nothing once it has ended. */
export interface Gesture {
  /** Keeps the edits. */
  commit(): void;
  /** Reverses the edits, leaving nothing to undo or redo. */
  cancel(): void;
}

interface Step {
  readonly label: string;
  readonly transaction: Transaction;
  /** The revision that reversing the transaction returns to. */
  readonly revision: number;
}

/** Undo and redo for a document, and whether it has unsaved changes. Make every edit through it. */
export class SceneHistory {
  readonly document: SceneDocument;
  readonly #listeners = new Set<() => void>();
  readonly #undo: Step[] = [];
  readonly #redo: Step[] = [];
  #gesture: { step: Step } | undefined;
  #revision = 0;
  #revisionCount = 0;
  #savedRevision = 0;

  constructor(document: SceneDocument) {
    this.document = document;
  }

  /** Names the document's present state. Undoing an edit returns to the number before it. */
  get revision(): number {
    return this.#revision;
  }

  get isDirty(): boolean {
    return this.#revision !== this.#savedRevision;
  }

  /** What {@link undo} would reverse, or undefined if nothing. */
  get undoLabel(): string | undefined {
    const step = this.#gesture?.step;
    return (step?.transaction.length ? step : this.#undo.at(-1))?.label;
  }

  get redoLabel(): string | undefined {
    return this.#gesture?.step.transaction.length ? undefined : this.#redo.at(-1)?.label;
  }

  /** Records what is on disk. Pass the revision from when the text was taken, since edits may come during a save. */
  markSaved(revision = this.#revision): void {
    this.#savedRevision = revision;
    this.#notify();
  }

  /**
   * Makes edits as one step, or as part of the gesture under way.
   * @throws As {@link SceneDocument.transact} does.
   */
  apply(label: string, edits: readonly SceneEdit[]): void {
    const transaction = this.document.transact(edits);
    if (transaction.length === 0) return;
    const gesture = this.#gesture;
    if (gesture) {
      gesture.step = { ...gesture.step, transaction: joinTransactions(gesture.step.transaction, transaction) };
    } else this.#record({ label, transaction, revision: this.#revision });
    this.#revision = gesture?.step.transaction.length === 0 ? gesture.step.revision : ++this.#revisionCount;
    this.#notify();
  }

  /** Gathers the edits from now on into one step. Starting another gesture, undoing or redoing commits it. */
  beginGesture(label: string): Gesture {
    this.#commitGesture();
    const gesture: { step: Step } = { step: { label, transaction: [], revision: this.#revision } };
    this.#gesture = gesture;
    return {
      commit: () => {
        if (this.#gesture === gesture) this.#commitGesture();
      },
      cancel: () => {
        if (this.#gesture !== gesture) return;
        this.#gesture = undefined;
        this.#reverse(gesture.step);
        this.#notify();
      },
    };
  }

  /** Returns false if there was nothing to undo. */
  undo(): boolean {
    return this.#move(this.#undo, this.#redo);
  }

  /** Returns false if there was nothing to redo. */
  redo(): boolean {
    return this.#move(this.#redo, this.#undo);
  }

  /** Calls `listener` when the labels or the dirty mark may have changed. Returns a function that stops the calls. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #move(from: Step[], to: Step[]): boolean {
    this.#commitGesture();
    const step = from.at(-1);
    if (!step) return false;
    to.push(this.#reverse(step));
    from.pop();
    this.#notify();
    return true;
  }

  #reverse({ label, transaction, revision }: Step): Step {
    const opposite = { label, transaction: this.document.revert(transaction), revision: this.#revision };
    this.#revision = revision;
    return opposite;
  }

  #commitGesture(): void {
    const step = this.#gesture?.step;
    this.#gesture = undefined;
    if (step?.transaction.length) this.#record(step);
  }

  #record(step: Step): void {
    this.#redo.length = 0;
    if (this.#undo.push(step) > MAX_UNDO_STEPS) this.#undo.shift();
  }

  #notify(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}
