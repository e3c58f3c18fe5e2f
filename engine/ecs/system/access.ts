import { EcsError } from "../errors.ts";
import type { FilterNode } from "../query/filters.ts";
import { conditionOf } from "../query/matcher.ts";
import type { Term } from "../query/terms.ts";
import type { AccessDescription } from "../schedule/description.ts";
import type { TypeInfo } from "../type/type-info.ts";

/** One way for an entity to match: the type ids that it has, and those that it lacks. */
interface Alternative {
  readonly has: readonly number[];
  readonly lacks: readonly number[];
}

/** What one parameter reads or writes of one type. */
interface Claim {
  readonly parameter: string;
  readonly type: TypeInfo;
  readonly writes: boolean;
  readonly alternatives: readonly Alternative[];
}

const ANY_ENTITY: readonly Alternative[] = [{ has: [], lacks: [] }];
/** Past this, a filter is taken to match anything, which can only report more conflicts. */
const MAX_ALTERNATIVES = 256;

/** What a system reads and writes. */
export class Access {
  readonly claims: Claim[] = [];
  exclusive = false;

  get isReadOnly(): boolean {
    return !this.exclusive && this.claims.every(({ writes }) => !writes);
  }

  addType(parameter: string, type: TypeInfo, writes: boolean): void {
    this.claims.push({ parameter, type, writes, alternatives: ANY_ENTITY });
  }

  addQuery(parameter: string, terms: readonly Term[], condition: FilterNode): void {
    const alternatives = alternativesOf(condition);
    for (const { accessed, mutable } of terms) {
      if (accessed) this.claims.push({ parameter, type: accessed, writes: mutable, alternatives });
    }
    const addFilter = ({ kind, type, children }: FilterNode): void => {
      if (kind === "added" || kind === "changed" || kind === "relatedTo") {
        this.claims.push({ parameter, type: type!, writes: false, alternatives });
      }
      if (kind === "relatedTo") this.addQuery(parameter, [], conditionOf([], children));
      else children.forEach(addFilter);
    };
    addFilter(condition);
  }

  /** Takes on another's claims, for parts that never run at once. */
  merge(other: Access): void {
    this.claims.push(...other.claims);
    this.exclusive ||= other.exclusive;
  }

  /** Takes on another parameter's claims, or refuses if they conflict with those so far. */
  join(other: Access, system: string): void {
    if (
      (this.exclusive && (other.exclusive || other.claims.length > 0)) ||
      (other.exclusive && this.claims.length > 0)
    ) {
      throw new EcsError(
        "access-conflict",
        `System "${system}" takes the whole world and also parts of it. Use the world's own query and resource methods.`,
      );
    }
    for (const first of this.claims) {
      const second = other.claims.find((claim) => conflict(first, claim));
      if (!second) continue;
      const [a, b] = [first, second].map(({ parameter, writes }) => `"${parameter}" ${writes ? "writes" : "reads"}`);
      const fix =
        first.type.kind === "component"
          ? "Make the queries disjoint, with withAll(Marker) on one and without(Marker) on the other, or put them in a paramSet"
          : "Keep only the one that writes, or put them in a paramSet";
      throw new EcsError("access-conflict", `In system "${system}", ${a} ${first.type.name} and ${b} it too. ${fix}.`);
    }
    this.merge(other);
  }

  /** The paths of the types contested with another system; empty if either is exclusive; null for no conflict. */
  contested(other: Access): string[] | null {
    if (this.exclusive || other.exclusive) return [];
    const paths = this.claims.filter((a) => other.claims.some((b) => conflict(a, b))).map(({ type }) => type.path);
    return paths.length > 0 ? [...new Set(paths)].sort() : null;
  }

  describe(): AccessDescription {
    const paths = (wanted: boolean): string[] =>
      this.claims.filter(({ writes }) => writes === wanted).map(({ type }) => type.path);
    const writes = new Set(paths(true));
    return { reads: [...new Set(paths(false))].filter((path) => !writes.has(path)).sort(), writes: [...writes].sort() };
  }
}

const excludes = (a: Alternative, b: Alternative): boolean => a.has.some((id) => b.lacks.includes(id));

const conflict = (a: Claim, b: Claim): boolean =>
  a.type.id === b.type.id &&
  (a.writes || b.writes) &&
  a.alternatives.some((x) => b.alternatives.some((y) => !excludes(x, y) && !excludes(y, x)));

function alternativesOf({ kind, type, children }: FilterNode): readonly Alternative[] {
  switch (kind) {
    case "allow":
    case "Spawned":
      return ANY_ENTITY;
    case "without":
      return [{ has: [], lacks: [type!.id] }];
    case "or":
      return children.flatMap(alternativesOf);
    case "and":
      return children.map(alternativesOf).reduce((left, right) => {
        if (left.length * right.length > MAX_ALTERNATIVES) return left;
        return left.flatMap((a) => right.map((b) => ({ has: [...a.has, ...b.has], lacks: [...a.lacks, ...b.lacks] })));
      }, ANY_ENTITY);
    default:
      return [{ has: [type!.id], lacks: [] }];
  }
}
