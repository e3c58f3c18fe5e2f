import { useEffect, useRef, useState, type ChangeEvent, type KeyboardEvent } from "react";
import { usePendingEdit } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";

/** The props that make a text box hold a draft. */
export interface DraftProps {
  readonly value: string;
  readonly readOnly: boolean;
  readonly "aria-invalid": boolean;
  readonly onChange: (event: ChangeEvent<HTMLInputElement>) => void;
  readonly onKeyDown: (event: KeyboardEvent<HTMLInputElement>) => void;
  readonly onBlur: () => void;
}

/**
 * Holds what is typed until Enter, a move elsewhere or a save applies it. Escape drops it.
 * @param apply Returns false if it refuses the text.
 */
export function useDraft(text: string, apply: (typed: string) => boolean): DraftProps {
  const { readOnly, dismiss } = useFieldEditing();
  const [draft, setDraft] = useState<string | null>(null);
  const [refused, setRefused] = useState(false);
  const drop = (): void => {
    setDraft(null);
    setRefused(false);
  };
  const commit = (): boolean => {
    if (draft === null) return true;
    if (draft === text) dismiss();
    const accepted = draft === text || apply(draft);
    if (accepted) drop();
    else setRefused(true);
    return accepted;
  };

  usePendingEdit(draft !== null, commit);
  // Selecting another entity can remove the box before it hears that it lost the focus.
  const latest = useRef(commit);
  useEffect(() => {
    latest.current = commit;
  });
  useEffect(() => () => void latest.current(), []);

  return {
    value: draft ?? text,
    readOnly,
    "aria-invalid": refused,
    onChange: (event) => setDraft(event.target.value),
    onKeyDown(event) {
      if (event.nativeEvent.isComposing) return;
      if (event.key === "Enter") commit();
      if (event.key !== "Escape") return;
      if (draft !== null) event.stopPropagation();
      drop();
      dismiss();
    },
    // A refused draft gives way to the real value, and its reason stays beneath the row.
    onBlur: () => void (commit() || drop()),
  };
}
