// Reads the frame of a `.scn.ron` file, and passes over the values in it.
import { CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PAREN, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN } from "../../ron/index.ts";
import { RonScanner, readNode } from "../../ron/index.ts";
import type { DynamicValue } from "../../value/index.ts";
import type { EntityId } from "./edits.ts";
import { readEnvelope, unwrapEnvelope } from "./envelope.ts";
import { linkRole, readChildren, readEntityId } from "./links.ts";

/** Where a component or resource is written, as offsets into the scanned text. */
export interface Slot {
  readonly typePath: string;
  readonly keyStart: number;
  readonly valueStart: number;
}

/** A map of components or resources, or a list of enveloped components. */
export interface SlotList {
  /** The offset of its opening bracket. */
  readonly open: number;
  readonly slots: readonly Slot[];
}

/** What an entity's text says about its place in the scene. */
export interface EntityLinks {
  readonly id: EntityId;
  readonly parent: EntityId | undefined;
  readonly children: readonly EntityId[] | undefined;
  /** A type that the entity has twice. */
  readonly repeated: string | undefined;
}

/** Is told of each component, and may have its value parsed. */
type SlotVisitor = (typePath: string, read: () => DynamicValue) => void;

const MAX_ENTITY_BITS = 2n ** 64n - 1n;
/** Below this many slots, comparing each pair is quicker than hashing the paths. */
const FEW_SLOTS = 24;

/** A cursor over a scene's text, or over one entity or the resources cut from it. */
export class SceneScanner extends RonScanner {
  /** Whether entities are list items with enveloped components, as up to Bevy 0.8. */
  enveloped = false;

  /** Calls `readField` at the value of each field of a struct, which may be named. Returns where it opens. */
  readStruct(expected: string, names: readonly string[], readField: (name: string) => void): number {
    this.peek();
    const start = this.offset;
    if (this.peek() !== OPEN_PAREN && (!this.skipIdentifier() || this.peek() !== OPEN_PAREN)) {
      this.offset = start;
      this.unexpected(expected);
    }
    const open = this.enter();
    let seen = 0;
    for (; this.hasItem(open, CLOSE_PAREN); this.endItem(open, CLOSE_PAREN)) {
      const at = this.offset;
      const name = this.readIdentifier() ?? "";
      const bit = 1 << (names.indexOf(name) + 1);
      if (bit === 1) {
        this.offset = at;
        this.unexpected(names.map((known) => `\`${known}\``).join(" or "));
      }
      if (seen & bit) this.fail(at, `\`${name}\` is given twice`, "Merge the two.");
      seen |= bit;
      this.expectColon("the field's name");
      readField(name);
    }
    return open;
  }

  /** Reads one entity: `id: (components: {…})`, or `(entity: id, components: […])`. */
  readEntity(): EntityLinks & SlotList {
    let id = this.enveloped ? undefined : this.#readId();
    let list: SlotList | undefined;
    let parent: EntityId | undefined;
    let children: EntityId[] | undefined;
    const readValue = (typePath: string, read: () => DynamicValue): void => {
      const role = linkRole(typePath);
      if (role === "parent") parent ??= readEntityId(read());
      else if (role === "children") children ??= readChildren(read());
    };

    if (!this.enveloped) this.expectColon("the entity's id");
    const open = this.readStruct(
      this.enveloped ? "an entity, such as `(entity: 0, components: [])`" : "an entity, such as `(components: {})`",
      this.enveloped ? ["entity", "components"] : ["components"],
      (name) => {
        if (name === "entity") id = this.#readId();
        else list = this.enveloped ? this.#readEnvelopes(readValue) : this.readSlots(readValue);
      },
    );
    if (id === undefined) this.fail(open, "this entity has no id; expected a field `entity`");
    if (!list) this.fail(open, "this entity has no components; expected a field `components`");
    return { id, parent, children, repeated: repeatedType(list.slots), open: list.open, slots: list.slots };
  }

  /** Reads a map from type paths to values. */
  readSlots(visit?: SlotVisitor): SlotList {
    if (this.peek() !== OPEN_BRACE) this.unexpected("`{` to start a map from type paths to values");
    const slots: Slot[] = [];
    const open = this.enter();
    const read = (): DynamicValue => readNode(this).value;
    for (; this.hasItem(open, CLOSE_BRACE); this.endItem(open, CLOSE_BRACE)) {
      const keyStart = this.offset;
      const typePath = this.#readTypePath();
      this.expectColon("the type path");
      this.peek();
      const valueStart = this.offset;
      slots.push({ typePath, keyStart, valueStart });
      visit?.(typePath, read);
      if (this.offset === valueStart) this.skipValue();
    }
    return { open, slots };
  }

  #readEnvelopes(visit: SlotVisitor): SlotList {
    if (this.peek() !== OPEN_BRACKET) this.unexpected("`[` to start a list of components");
    const slots: Slot[] = [];
    const open = this.enter();
    for (; this.hasItem(open, CLOSE_BRACKET); this.endItem(open, CLOSE_BRACKET)) {
      const { value, start } = readNode(this);
      const typePath =
        readEnvelope(value)?.type ?? this.fail(start, 'expected a component, such as `{"type": "…", "struct": {…}}`');
      slots.push({ typePath, keyStart: start, valueStart: start });
      visit(typePath, () => unwrapEnvelope(value));
    }
    return { open, slots };
  }

  #readTypePath(): string {
    const start = this.offset;
    if (this.skipQuoted(this.peek())) {
      const plain = this.text.slice(start + 1, this.offset - 1);
      if (this.text[start] === '"' && !plain.includes("\\")) return plain;
      this.offset = start;
      const { value } = readNode(this);
      if (value.kind === "string") return value.value;
    }
    this.offset = start;
    return this.unexpected('a type path in quotes, such as "bevy_ecs::name::Name"');
  }

  #readId(): EntityId {
    const code = this.peek();
    const start = this.offset;
    if (this.skipNumber(code)) {
      const written = this.text.slice(start, this.offset);
      if (/^[1-9]\d{0,18}$/.test(written)) return written;
      this.offset = start;
      const { value } = readNode(this);
      if (value.kind === "int" && value.value >= 0n && value.value <= MAX_ENTITY_BITS) return String(value.value);
    }
    this.offset = start;
    return this.unexpected("an entity id, a whole number that fits 64 bits");
  }
}

/** The first type that appears a second time. */
export function repeatedType(slots: readonly Slot[]): string | undefined {
  if (slots.length > FEW_SLOTS) {
    const seen = new Set<string>();
    return slots.find(({ typePath }) => seen.size === seen.add(typePath).size)?.typePath;
  }
  for (let i = 1; i < slots.length; i++) {
    for (let j = 0; j < i; j++) if (slots[i]!.typePath === slots[j]!.typePath) return slots[i]!.typePath;
  }
  return undefined;
}
