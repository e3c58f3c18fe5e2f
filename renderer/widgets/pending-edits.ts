// Fields hold what is being typed until Enter or blur. Saving and closing must not miss it, so they sign in here.
import { useEffect, useRef } from "react";

/** Applies a field's draft. Returns false if the draft was refused. */
type Commit = () => boolean | void;

const pending = new Set<{ readonly current: Commit }>();
let onChange = (): void => {};

/** Names the one function to call when a field gains or loses a draft. */
export function watchPendingEdits(listener: () => void): void {
  onChange = listener;
}

/** While `active`, a save calls `commit` first and the page counts as having unsaved work. */
export function usePendingEdit(active: boolean, commit: Commit): void {
  const latest = useRef(commit);
  useEffect(() => {
    latest.current = commit;
  });
  useEffect(() => {
    if (!active) return undefined;
    pending.add(latest);
    onChange();
    return () => {
      pending.delete(latest);
      onChange();
    };
  }, [active]);
}

/** Applies every draft. Returns false if a field refused its own. */
export function commitPendingEdits(): boolean {
  return [...pending].map((commit) => commit.current()).every((accepted) => accepted !== false);
}

/** Whether some field holds typing that no document has yet. */
export const hasPendingEdits = (): boolean => pending.size > 0;
