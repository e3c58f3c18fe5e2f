/** A forest of string ids. */
export interface TreeModel {
  /** The children of a node, or for null the roots. */
  children(id: string | null): readonly string[];
  parent(id: string): string | null;
}

export interface TreeRow {
  readonly id: string;
  /** 0 for a root. */
  readonly depth: number;
  /** Undefined for a leaf. */
  readonly expanded: boolean | undefined;
  /** The row's place among its siblings, from 1. */
  readonly position: number;
  readonly siblings: number;
}

/** The visible rows in order. It keeps its own stack, since a chain of entities can be deeper than the call stack. */
export function flattenTree(model: TreeModel, isExpanded: (id: string) => boolean): TreeRow[] {
  const rows: TreeRow[] = [];
  const stack = [{ ids: model.children(null), next: 0 }];
  for (let level = stack.at(-1); level; level = stack.at(-1)) {
    const id = level.ids[level.next++];
    if (id === undefined) {
      stack.pop();
      continue;
    }
    const children = model.children(id);
    const expanded = children.length > 0 ? isExpanded(id) : undefined;
    rows.push({ id, depth: stack.length - 1, expanded, position: level.next, siblings: level.ids.length });
    if (expanded) stack.push({ ids: children, next: 0 });
  }
  return rows;
}

/** A node's ancestors, nearest first. */
export function* ancestorsOf(model: TreeModel, id: string): Generator<string> {
  for (let parent = model.parent(id); parent !== null; parent = model.parent(parent)) yield parent;
}

export interface FilteredTree extends TreeModel {
  readonly matches: ReadonlySet<string>;
}

/** The nodes that match, and the ancestors that lead to them. */
export function filterTree(model: TreeModel, matches: ReadonlySet<string>): FilteredTree {
  const kept = new Set<string>();
  for (const id of matches) {
    for (let node: string | null = id; node !== null && !kept.has(node); node = model.parent(node)) kept.add(node);
  }
  return {
    matches,
    parent: (id) => model.parent(id),
    children: (id) => model.children(id).filter((child) => kept.has(child)),
  };
}
