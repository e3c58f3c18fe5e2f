import { EditError, type Awaitable, type DynamicValue, type ValuePath, type WorldSource } from "covey/tools";
import { createContext, useContext, useState } from "react";
import { errorMessage } from "../error-message.ts";

/** What the controls of one component or resource work on. */
export interface ValueEditing {
  readonly world: WorldSource;
  /** The type's short name. */
  readonly title: string;
  /** Absent if the value is read-only. */
  readonly set: ((path: ValuePath, value: DynamicValue) => Awaitable<void>) | undefined;
}

/** Runs an edit, and shows the reason if it is refused. Returns false if it was refused at once. */
export type Attempt = (edit: () => Awaitable<void>) => boolean;

export const EditingContext = createContext<ValueEditing | null>(null);
/** The attempts of the nearest row, which shows their refusals. */
export const AttemptContext = createContext<Attempt | null>(null);

/** The reason that the last attempt failed, until one succeeds. */
export function useRefusal(): [refusal: string | null, attempt: Attempt] {
  const [refusal, setRefusal] = useState<string | null>(null);
  const refuse = (error: unknown): void => setRefusal(explain(error));
  const attempt: Attempt = (edit) => {
    try {
      const outcome = edit();
      setRefusal(null);
      if (outcome instanceof Promise) outcome.catch(refuse);
      return true;
    } catch (error) {
      refuse(error);
      return false;
    }
  };
  return [refusal, attempt];
}

function explain(error: unknown): string {
  const message = errorMessage(error);
  const sentence = message.charAt(0).toUpperCase() + message.slice(1) + (message.endsWith(".") ? "" : ".");
  return error instanceof EditError && error.remedy ? `${sentence} ${error.remedy}` : sentence;
}

/** What a control needs to make its edits. */
export interface FieldEditing extends Omit<ValueEditing, "set"> {
  readonly readOnly: boolean;
  /** Sets a value, whose making may throw a refusal too. */
  readonly write: (path: ValuePath, make: () => DynamicValue) => boolean;
  /** Takes down the row's refusal. */
  readonly dismiss: () => void;
}

export function useFieldEditing(): FieldEditing {
  const editing = useContext(EditingContext);
  const attempt = useContext(AttemptContext);
  if (!editing || !attempt) throw new Error("A field's control must be inside a section and a row.");
  const { world, title, set } = editing;
  return {
    world,
    title,
    readOnly: !set,
    write: (path, make) => attempt(() => set?.(path, make())),
    dismiss: () => void attempt(() => undefined),
  };
}
