import { applySplices, mergeRon, nearestNode, readNode, type RonNode, type RonStyle } from "../../ron/index.ts";
import { withValueAt, type DynamicValue, type ValuePath } from "../../value/index.ts";
import type { TypedValue } from "./edits.ts";
import { pathInEnvelope, unwrapEnvelope, wrapComponent, wrapLike } from "./envelope.ts";
import { SceneScanner, type EntityLinks, type Slot, type SlotList } from "./scan.ts";

/** What a section holds, which decides how it is read. */
export type SectionKind = "resources" | "entity" | "envelopedEntity";

/** How many brackets are open around each kind, so that an edit cannot nest deeper than a file may. */
const DEPTHS: Record<SectionKind, number> = { resources: 1, entity: 2, envelopedEntity: 1 };

/**
 * The text of one entity or of all the resources, with the white space and comments before it. Immutable. An edit
 * reads and rewrites one section, so its cost does not depend on the size of the file.
 */
export class Section {
  readonly kind: SectionKind;
  readonly text: string;
  readonly #prefixLength: number;
  #list: SlotList | undefined;
  #values: (DynamicValue | undefined)[] | undefined;

  /** `prefixLength` is how much of the text comes before the entity or the map of resources. */
  constructor(kind: SectionKind, text: string, prefixLength: number) {
    this.kind = kind;
    this.text = text;
    this.#prefixLength = prefixLength;
  }

  /** The same place in the file with other text. Edits never touch the prefix. */
  withText(text: string): Section {
    return new Section(this.kind, text, this.#prefixLength);
  }

  /** Where the entity or the map starts. */
  get start(): number {
    return this.#prefixLength;
  }

  get slots(): readonly Slot[] {
    return this.#slotList().slots;
  }

  /** Scans the text again, which also proves it well formed. Resources have no links. */
  scan(): SlotList & Partial<EntityLinks> {
    const scanner = this.#scannerAt(this.#prefixLength);
    scanner.depth = DEPTHS[this.kind];
    return (this.#list = this.kind === "resources" ? scanner.readSlots() : scanner.readEntity());
  }

  indexOf(typePath: string): number {
    return this.slots.findIndex((slot) => slot.typePath === typePath);
  }

  value(index: number): DynamicValue {
    return ((this.#values ??= [])[index] ??= this.#unwrap(this.#node(index).value));
  }

  entries(): TypedValue[] {
    return this.slots.map(({ typePath }, index) => [typePath, this.value(index)]);
  }

  /** Where a part of a value is written, or the nearest part that is. With no path, where its type path is. */
  offsetOf(index: number, path: ValuePath): number {
    if (path.length === 0) return this.slots[index]!.keyStart;
    const node = this.#node(index);
    return nearestNode(node, this.#enveloped ? pathInEnvelope(node.value, path) : path).start;
  }

  /**
   * The text with a part of one value set.
   * @throws RangeError if the path leads nowhere.
   */
  textWithValue(index: number, path: ValuePath, part: DynamicValue, style: RonStyle): string {
    const node = this.#node(index);
    const next = withValueAt(this.#unwrap(node.value), path, part);
    return this.#merge(node, this.#enveloped ? wrapLike(node.value, next) : next, style);
  }

  /** The text with a new type: in its sorted place, as Bevy has them, or last if the others are not sorted. */
  textWithType(typePath: string, value: DynamicValue, style: RonStyle): string {
    const { slots } = this;
    const sorted = slots.every((slot, i) => i === 0 || slots[i - 1]!.typePath <= slot.typePath);
    const index = sorted ? slots.filter((slot) => slot.typePath < typePath).length : slots.length;
    return this.#editList(style, (list) =>
      list.kind === "list"
        ? { ...list, items: list.items.toSpliced(index, 0, wrapComponent(typePath, value)) }
        : { ...list, entries: list.entries.toSpliced(index, 0, [{ kind: "string", value: typePath }, value]) },
    );
  }

  textWithout(index: number, style: RonStyle): string {
    return this.#editList(style, (list) =>
      list.kind === "list"
        ? { ...list, items: list.items.toSpliced(index, 1) }
        : { ...list, entries: list.entries.toSpliced(index, 1) },
    );
  }

  get #enveloped(): boolean {
    return this.kind === "envelopedEntity";
  }

  #editList(style: RonStyle, change: (list: DynamicValue & { kind: "list" | "map" }) => DynamicValue): string {
    const node = readNode(this.#scannerAt(this.#slotList().open));
    return this.#merge(node, change(node.value as DynamicValue & { kind: "list" | "map" }), style);
  }

  #merge(node: RonNode, next: DynamicValue, style: RonStyle): string {
    return applySplices(this.text, mergeRon(this.text, node, next, style));
  }

  #slotList(): SlotList {
    return this.#list ?? this.scan();
  }

  #unwrap(value: DynamicValue): DynamicValue {
    return this.#enveloped ? unwrapEnvelope(value) : value;
  }

  #node(index: number): RonNode {
    return readNode(this.#scannerAt(this.slots[index]!.valueStart));
  }

  #scannerAt(offset: number): SceneScanner {
    const scanner = new SceneScanner(this.text, "", offset);
    scanner.enveloped = this.#enveloped;
    return scanner;
  }
}
