import { printRon, type DynamicValue } from "covey/tools";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { Button, usePendingEdit } from "../widgets/index.ts";
import { useFieldEditing } from "./editing.ts";
import { readRon } from "./model/values.ts";

interface RonEditorProps {
  readonly value: DynamicValue;
  readonly onClose: () => void;
}

/** A whole component or resource as text, for the changes of shape that no control offers. */
export function RonEditor({ value, onClose }: RonEditorProps): ReactNode {
  const { write, dismiss, title } = useFieldEditing();
  const [draft, setDraft] = useState<string | null>(null);
  const text = draft ?? printRon(value);

  const apply = (): boolean => {
    const accepted = draft === null || write([], () => readRon(draft));
    if (accepted) onClose();
    return accepted;
  };
  const cancel = (): void => {
    dismiss();
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") cancel();
    else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) apply();
  };
  usePendingEdit(draft !== null, apply);

  return (
    <div className="ron-editor">
      <textarea
        className="input ron-input"
        aria-label={`${title} as RON`}
        rows={Math.min(18, text.split("\n").length + 1)}
        wrap="off"
        spellCheck={false}
        autoFocus
        value={text}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <Button onClick={cancel}>Cancel</Button>
      <Button variant="primary" onClick={apply}>
        Apply
      </Button>
    </div>
  );
}
