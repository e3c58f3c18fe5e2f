import type { TreeRow } from "./tree-rows.ts";

export type TreeAction =
  { readonly kind: "move"; readonly index: number } | { readonly kind: "expand" | "collapse" | "activate" };

/** What a key does in a tree, after the WAI-ARIA tree pattern. `index` is -1 while no row is current. */
export function treeKeyAction(key: string, rows: readonly TreeRow[], index: number, page: number): TreeAction | null {
  const row = rows[index];
  const move = (to: number): TreeAction => ({ kind: "move", index: Math.max(0, Math.min(rows.length - 1, to)) });
  switch (key) {
    case "ArrowDown":
      return move(index + 1);
    case "ArrowUp":
      return move(index - 1);
    case "PageDown":
      return move(index + page);
    case "PageUp":
      return move(index - page);
    case "Home":
      return move(0);
    case "End":
      return move(rows.length - 1);
    case " ":
      return move(index);
    case "Enter":
      return row ? { kind: "activate" } : move(0);
    case "ArrowRight":
      if (row?.expanded === false) return { kind: "expand" };
      return move(row?.expanded ? index + 1 : index);
    case "ArrowLeft":
      if (row?.expanded) return { kind: "collapse" };
      if (!row?.depth) return move(index);
      return move(rows.findLastIndex(({ depth }, at) => at < index && depth < row.depth));
    default:
      return null;
  }
}
