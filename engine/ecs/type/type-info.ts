import { type Entity, type Schema, shortPath } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { settings, usesGeneratedCode } from "../settings.ts";
import type { World } from "../world/world.ts";
import { checkValue } from "./check-value.ts";
import type { ComponentHooks } from "./component.ts";
import { generatePacker } from "./generated-packer.ts";
import { Layout, type Packed } from "./layout.ts";

/** A type with a value ready to store. A bare type is one too, with its defaults. */
export interface Insertable {
  readonly info: TypeInfo;
  readonly packed: Packed;
}

/** Which side of a relationship a component is. */
export interface RelationshipSide {
  /** The `source` side is on the entity that points, and holds the truth. */
  readonly side: "source" | "target";
  /** The type path of the other side. */
  readonly counterpart: string;
  /** Whether a target has at most one source. */
  readonly oneToOne: boolean;
  /** Whether despawning a target despawns its sources. */
  readonly linked: boolean;
}

export interface TypeTraits {
  readonly doc?: string;
  readonly formerly?: readonly string[];
  readonly derived?: boolean;
  readonly storage?: "table" | "sparse";
  readonly immutable?: boolean;
  readonly methods?: unknown;
  readonly mutators?: unknown;
  readonly hooks?: ComponentHooks;
  readonly requires?: readonly Insertable[];
  /** Whether access yields the `value` field itself rather than a cursor. */
  readonly bare?: boolean;
  readonly providedBy?: string;
}

// Equal declarations of a path share an id, so a module loaded twice, or again, still means the same types.
const ids = new Map<string, number>();
const NOT_STORED = new Set(["default", "doc", "formerly", "formerlyInField", "min", "max", "unit"]);

/** Everything that the engine knows about a declared type. */
export class TypeInfo {
  readonly id: number;
  readonly kind: "component" | "resource" | "message" | "event";
  readonly path: string;
  /** The short path, for messages. */
  readonly name: string;
  readonly schema: Schema;
  readonly layout: Layout;
  readonly sparse: boolean;
  readonly traits: TypeTraits;
  relationship: RelationshipSide | null = null;
  /** The other side of its relationship. */
  counterpart: TypeInfo | null = null;
  /** Throws to refuse a value before anything changes. */
  validate: ((world: World, entity: Entity, packed: Packed) => void) | null = null;
  readonly cursorClasses: unknown[] = [];
  private packer: ((init: unknown) => Packed) | null = null;

  constructor(kind: TypeInfo["kind"], path: string, schema: Schema, traits: TypeTraits) {
    if (typeof path !== "string" || path.trim() === "") {
      throw new EcsError("type-declaration", `A ${kind} needs a type path as its first argument, like "game::Health".`);
    }
    this.kind = kind;
    this.path = path;
    this.name = shortPath(path);
    this.schema = schema;
    this.layout = new Layout(schema);
    this.sparse = traits.storage === "sparse";
    this.traits = traits;
    const shape = JSON.stringify([kind, path, this.sparse, schema], (key, value: unknown) =>
      NOT_STORED.has(key) ? undefined : value,
    );
    this.id = ids.get(shape) ?? ids.size;
    ids.set(shape, this.id);

    const names = [traits.methods, traits.mutators].flatMap((members) => Object.keys(members ?? {}));
    const clash = this.layout.root.fields.find(({ key }) => names.includes(key));
    if (clash) throw new EcsError("type-declaration", `${path} has a field and a method "${clash.key}". Rename one.`);
  }

  pack(init: unknown): Packed {
    if (init === undefined) return this.layout.defaults;
    if (settings.checks) checkValue(this.schema, init, this.name);
    if (!usesGeneratedCode()) return this.layout.pack(init);
    return (this.packer ??= generatePacker(this.layout))(init);
  }
}

/** The engine's record of a type, or undefined if `value` is not one or a value of one. */
export function infoOf(value: unknown): TypeInfo | undefined {
  const info = (value as Partial<Insertable> | null | undefined)?.info;
  return info instanceof TypeInfo ? info : undefined;
}
