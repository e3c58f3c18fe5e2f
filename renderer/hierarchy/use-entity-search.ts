import { type EntitySummary, shortPath } from "covey/tools";
import { useEffect, useState } from "react";
import { yieldToPage } from "../host/yield-to-page.ts";
import { type FilteredTree, filterTree, flattenTree, type TreeModel } from "../tree/tree-rows.ts";
import type { EntityOutline } from "./entity-outline.ts";

const ENTITIES_PER_SLICE = 2000;

/** What a row calls an entity. */
export const labelOf = (entity: EntitySummary | undefined): string => entity?.name || `Entity ${entity?.label ?? ""}`;

/** Whether an entity's name or a component's name holds the search, or its id is the search. */
function matcher(search: string): (entity: EntitySummary | undefined) => boolean {
  const byType = new Map<string, boolean>();
  const typeMatches = (path: string): boolean => {
    if (!byType.has(path)) byType.set(path, shortPath(path).toLowerCase().includes(search));
    return byType.get(path) === true;
  };
  return (entity) =>
    entity !== undefined &&
    (labelOf(entity).toLowerCase().includes(search) ||
      entity.id === search ||
      entity.label === search ||
      entity.components.some(typeMatches));
}

interface SearchResult {
  readonly search: string;
  readonly tree: FilteredTree;
}

/**
 * The latest finished search, or null with none. A large world is read a slice at a time, so typing never waits, and
 * the result may be for an earlier `search`.
 */
export function useEntitySearch(outline: EntityOutline, model: TreeModel, search: string): SearchResult | null {
  const [result, setResult] = useState<SearchResult | null>(null);
  useEffect(() => {
    if (search === "") return setResult(null);
    let wanted = true;
    const run = async (): Promise<void> => {
      const rows = flattenTree(model, () => true);
      const isMatch = matcher(search);
      const matches = new Set<string>();
      for (let start = 0; start < rows.length; start += ENTITIES_PER_SLICE) {
        if (start > 0) await yieldToPage();
        if (!wanted) return;
        const ids = rows.slice(start, start + ENTITIES_PER_SLICE).map(({ id }) => id);
        outline.describe(ids);
        for (const id of ids) if (isMatch(outline.summary(id))) matches.add(id);
      }
      setResult({ search, tree: filterTree(model, matches) });
    };
    void run();
    return () => void (wanted = false);
  }, [outline, model, search]);
  return search === "" ? null : result;
}
