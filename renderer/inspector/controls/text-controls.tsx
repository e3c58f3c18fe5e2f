import { ONE_LINE_RON_STYLE, printRon } from "covey/tools";
import type { ReactNode } from "react";
import { Input } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";
import type { Field } from "../model/field.ts";
import { readRon } from "../model/values.ts";
import { useDraft } from "./use-draft.ts";

export function TextControl({ field, value }: { readonly field: Field; readonly value: string }): ReactNode {
  const { write } = useFieldEditing();
  const draft = useDraft(value, (typed) => write(field.path, () => ({ kind: "string", value: typed })));
  return <Input label={field.name} {...draft} />;
}

/** Any value, as one line of RON. */
export function RonControl({ field }: { readonly field: Field }): ReactNode {
  const { write } = useFieldEditing();
  const draft = useDraft(printRon(field.value, ONE_LINE_RON_STYLE), (typed) => write(field.path, () => readRon(typed)));
  return <Input className="ron-input" label={field.name} {...draft} />;
}
