import { describeValue, EcsError } from "../errors.ts";
import { expectRelationship } from "../relationship/traversal.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import { infoOf, type TypeInfo } from "../type/type-info.ts";

/** Narrows which entities a query matches. */
export interface Filter {
  readonly "~filter": true;
}

/** A filter as the engine holds it. */
export class FilterNode {
  readonly kind: "withAll" | "without" | "added" | "changed" | "allow" | "Spawned" | "and" | "or" | "relatedTo";
  readonly type: TypeInfo | null;
  readonly children: readonly FilterNode[];

  constructor(kind: FilterNode["kind"], type: TypeInfo | null, children: readonly FilterNode[] = []) {
    this.kind = kind;
    this.type = type;
    this.children = children;
  }

  /** Whether it names a type for the matched entity itself. */
  mentions(id: number): boolean {
    return this.type?.id === id || (this.kind !== "relatedTo" && this.children.some((child) => child.mentions(id)));
  }

  /** Equal for equal filters. */
  get key(): string {
    return `${this.kind}${this.type?.id ?? ""}(${this.children.map(({ key }) => key).join()})`;
  }

  /** As it is written in code. */
  toString(): string {
    if (this.kind === "Spawned") return this.kind;
    if (this.kind === "and" && this.children.length === 1) return String(this.children[0]);
    return `${this.kind}(${[...(this.type ? [this.type.name] : []), ...this.children].join(", ")})`;
  }
}

export function toNodes(filters: readonly Filter[]): FilterNode[] {
  return filters.map((filter: unknown) => {
    if (filter instanceof FilterNode) return filter;
    const name = infoOf(filter)?.name;
    const remedy = name
      ? `Write withAll(${name}), or move it into the array of terms.`
      : "Use one such as without(Type).";
    throw new EcsError("query-invalid", `Expected a filter, but got ${name ?? describeValue(filter)}. ${remedy}`);
  });
}

const asFilter = (node: FilterNode): Filter => node as unknown as Filter;

const forEachType =
  (kind: FilterNode["kind"]) =>
  (...types: ComponentType[]): Filter =>
    asFilter(
      new FilterNode(
        "and",
        null,
        types.map((type) => new FilterNode(kind, expectType(type, "component"))),
      ),
    );

/** Entities that have all of these components. This is Bevy's `With`; `with` is a reserved word. */
export const withAll = forEachType("withAll");
/** Entities that have none of these components. */
export const without = forEachType("without");
/** Entities that gained each of these components since the system last ran. */
export const added = forEachType("added");
/** Entities on which each of these components was added or written since the system last ran. */
export const changed = forEachType("changed");
/** Mentions components without asking for them. `allow(Disabled)` lets disabled entities match too. */
export const allow = forEachType("allow");

/** Entities spawned since the system last ran. */
export const Spawned: Filter = asFilter(new FilterNode("Spawned", null));

/** Entities that pass at least one of the filters. */
export const or = (...filters: Filter[]): Filter => asFilter(new FilterNode("or", null, toNodes(filters)));

/** Entities that pass all of the filters, for use inside `or`. */
export const and = (...filters: Filter[]): Filter => asFilter(new FilterNode("and", null, toNodes(filters)));

/**
 * Entities that are related, through either side of a relationship, to at least one that passes the filters:
 * `relatedTo(ChildOf, withAll(Ship))`.
 */
export const relatedTo = (side: ComponentType, ...filters: Filter[]): Filter =>
  asFilter(new FilterNode("relatedTo", expectRelationship(side), toNodes(filters)));
