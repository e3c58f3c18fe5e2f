import type { ValueOwner } from "./edits.ts";

/** The text of one entity, of the resources or of the whole file, before and after a change. */
export type TextStep = { readonly before: string; readonly after: string } & (
  { readonly scope: "section"; readonly owner: ValueOwner } | { readonly scope: "file" }
);

/** The record of a change, from which it can be reversed to the byte. Treat its contents as private. */
export type Transaction = readonly TextStep[];

/** The transaction that reverses this one. */
export const invertTransaction = (steps: Transaction): Transaction =>
  steps.map((step) => ({ ...step, before: step.after, after: step.before })).reverse();

/** One transaction with the effect of these in turn, keeping only the first and last text of each place. */
export function joinTransactions(...transactions: readonly Transaction[]): Transaction {
  const joined: TextStep[] = [];
  // Sections are independent of one another, but no step may pass one that replaces the file.
  const places = new Map<ValueOwner, number>();
  for (const step of transactions.flat()) {
    const last = joined.length - 1;
    const place = step.scope === "section" ? places.get(step.owner) : joined[last]?.scope === "file" ? last : undefined;
    if (place !== undefined) joined[place] = { ...step, before: joined[place]!.before };
    else if (step.scope === "section") places.set(step.owner, joined.push(step) - 1);
    else {
      places.clear();
      joined.push(step);
    }
  }
  return joined.filter(({ before, after }) => before !== after);
}
