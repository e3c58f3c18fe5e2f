import type { Entity, TypeDescription } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import type { MessageQueue } from "../message/queue.ts";
import { SparseSet } from "../storage/sparse-set.ts";
import type { Store } from "../storage/store.ts";
import type { Insertable, TypeInfo } from "./type-info.ts";

/** What one world keeps for one type. */
export class Registration {
  readonly id: number;
  readonly info: TypeInfo;
  readonly sparseSet: SparseSet | null;
  requires: readonly Insertable[];
  /** Whether a hook, an observer or a reader of removals has to hear of structural changes. */
  watched: boolean;
  /** Whether it has been inserted, which fixes what it requires. */
  used = false;
  /** Kept from the time that something first asks for them. */
  removals: MessageQueue<Entity> | null = null;
  /** A resource's one row. It outlives removal, so that cursors stay valid across a reinsertion. */
  resourceStore: Store | null = null;
  resourcePresent = false;

  constructor(info: TypeInfo) {
    this.id = info.id;
    this.info = info;
    this.sparseSet = info.sparse ? new SparseSet(info.layout) : null;
    this.requires = info.traits.requires ?? [];
    this.watched = info.traits.hooks !== undefined;
  }
}

/** The types that a world has met. A type is registered by its first use. */
export class Registry {
  readonly sparse: Registration[] = [];
  readonly byPath = new Map<string, Registration>();
  private readonly byId: (Registration | undefined)[] = [];
  private readonly byFormerPath = new Map<string, Registration>();

  of(info: TypeInfo): Registration {
    return this.byId[info.id] ?? this.add(info);
  }

  /** By full path, by a former path, or by a short path that only one type has. */
  find(path: string): Registration | undefined {
    const exact = this.findExact(path);
    if (exact) return exact;
    const matches = [...this.byPath.values()].filter(({ info }) => info.name === path);
    if (matches.length <= 1) return matches[0];
    const paths = matches.map(({ info }) => info.path).join(" or ");
    throw new EcsError("type-unknown", `"${path}" could be ${paths}. Use the full path.`);
  }

  findExact(path: string): Registration | undefined {
    return this.byPath.get(path) ?? this.byFormerPath.get(path);
  }

  /** Everything that comes with a type. Its own requirements come first, and so win over those further down. */
  requiredBy(type: Registration, found = new Map<number, Insertable>()): Map<number, Insertable> {
    const fresh = type.requires.filter(({ info }) => !found.has(info.id));
    for (const value of fresh) found.set(value.info.id, value);
    for (const { info } of fresh) this.requiredBy(this.of(info), found);
    return found;
  }

  /** The components and resources, in order of path. */
  describe(): TypeDescription[] {
    return [...this.byPath.keys()].sort().flatMap((path) => {
      const type = this.byPath.get(path)!;
      const { kind, schema, traits } = type.info;
      if (kind !== "component" && kind !== "resource") return [];
      const requires = [...this.requiredBy(type).values()].map(({ info }) => info.path);
      const { doc, formerly = [], derived = false } = traits;
      return [{ path, kind, schema, ...(doc !== undefined && { doc }), formerly, requires, derived }];
    });
  }

  private add(info: TypeInfo): Registration {
    if (this.byPath.has(info.path)) {
      throw new EcsError(
        "type-conflict",
        `"${info.path}" is declared twice, with different fields, storage or kind. Give one of them another path.`,
      );
    }
    const type = new Registration(info);
    this.byId[info.id] = type;
    this.byPath.set(info.path, type);
    for (const path of info.traits.formerly ?? []) this.byFormerPath.set(path, type);
    if (info.sparse) this.sparse.push(type);
    for (const required of type.requires) this.of(required.info);
    if (info.counterpart) this.of(info.counterpart);
    return type;
  }
}
