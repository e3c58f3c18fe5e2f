import type { DynamicValue } from "covey/tools";
import { ChevronRight, X } from "lucide-react";
import { useState, type CSSProperties, type ReactNode } from "react";
import { Button, IconButton, Tooltip } from "../widgets/index.ts";
import { FieldControl } from "./controls/field-control.tsx";
import { AttemptContext, useFieldEditing, useRefusal } from "./editing.ts";
import type { Field, FieldView } from "./model/field.ts";
import { viewField } from "./model/view-field.ts";

/** How many rows of a long list are drawn at first, and added by each press of "Show more". */
const PAGE_SIZE = 50;
/** Deeper or longer groups start closed, so that a large component stays quick and readable. */
const OPEN_DEPTH = 2;
const OPEN_LENGTH = 12;
/** The longest label that fits beside three numbers: "Translation". */
const SHORT_LABEL_LENGTH = 11;

/** The rows of a whole component or resource. */
export function ValueRows({ field }: { readonly field: Field }): ReactNode {
  const view = viewField(field);
  const { control, childCount } = view;
  // A struct's own name only repeats the section's title.
  const isPlain = control.kind === "group" && (control.title ?? field.name) === field.name;
  return isPlain && childCount > 0 ? <ChildRows view={view} depth={0} /> : <FieldRow field={field} depth={0} />;
}

interface FieldRowProps {
  readonly field: Field;
  readonly depth: number;
  /** The list or map that it can be removed from. */
  readonly collection?: Field | undefined;
}

function FieldRow({ field, depth, collection }: FieldRowProps): ReactNode {
  const view = viewField(field);
  const [refusal, attempt] = useRefusal();
  const [chosen, setOpen] = useState<boolean>();
  const { control } = innermost(view);
  const { kind } = control;
  const isWide = kind === "rotation" || (kind === "vector" && control.items.length !== 2 && control.items.length !== 4);
  const hasLabel = field.label !== "";
  const startsOpen = kind !== "color" && depth < OPEN_DEPTH && view.childCount <= OPEN_LENGTH;
  // A row with no label is the whole value, and its section already opens and closes it.
  const canClose = view.childCount > 0 && (hasLabel || kind === "color");
  const open = view.childCount > 0 && (!canClose || (chosen ?? startsOpen));

  const text = <span className="field-label-text">{field.label || "Value"}</span>;
  const label = canClose ? (
    <button
      type="button"
      className="field-label"
      aria-label={`${field.name} fields`}
      aria-expanded={open}
      onClick={() => setOpen(!open)}
    >
      <ChevronRight />
      {text}
    </button>
  ) : (
    hasLabel && <span className="field-label">{text}</span>
  );

  return (
    <AttemptContext value={attempt}>
      <div
        className="field-row"
        data-wide={isWide || undefined}
        data-indexed={collection?.value.kind === "list" || undefined}
        data-long-label={field.label.length > SHORT_LABEL_LENGTH || undefined}
        data-omitted={field.omitted}
        style={{ "--depth": depth } as CSSProperties}
      >
        {label && (
          <Tooltip content={describeField(field, kind)} side="left">
            {label}
          </Tooltip>
        )}
        <span className="field-control">
          <FieldControl view={view} onGrow={() => setOpen(true)} />
          {collection && <RemoveItem collection={collection} item={field} />}
        </span>
      </div>
      <Refusal message={refusal} />
      {open && <ChildRows view={view} depth={label ? depth + 1 : depth} />}
    </AttemptContext>
  );
}

function ChildRows({ view, depth }: { readonly view: FieldView; readonly depth: number }): ReactNode {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const { control, field } = innermost(view);
  const collection = control.kind === "collection" ? field : undefined;
  const shown = Array.from({ length: Math.min(limit, view.childCount) }, (_, i) => view.child(i));
  return (
    <>
      {shown.map((child, i) => (
        <FieldRow key={`${i} ${child.label}`} field={child} depth={depth} collection={collection} />
      ))}
      {view.childCount > limit && (
        <Button variant="ghost" className="show-more" onClick={() => setLimit(limit + PAGE_SIZE)}>
          Show more ({view.childCount - limit} left)
        </Button>
      )}
    </>
  );
}

function RemoveItem({ collection: { value, path }, item }: { collection: Field; item: Field }): ReactNode {
  const { write, readOnly } = useFieldEditing();
  const index = item.path[path.length] as number;
  const without = (): DynamicValue => {
    if (value.kind === "map") return { ...value, entries: value.entries.toSpliced(index, 1) };
    return value.kind === "list" ? { ...value, items: value.items.toSpliced(index, 1) } : value;
  };
  if (readOnly) return null;
  return (
    <IconButton className="row-action" icon={X} label={`Remove ${item.name}`} onClick={() => write(path, without)} />
  );
}

/** Why an edit was not made. */
export function Refusal({ message }: { readonly message: string | null }): ReactNode {
  if (message === null) return null;
  return (
    <p className="field-note selectable" data-tone="error" role="alert">
      {message}
    </p>
  );
}

const innermost = (view: FieldView): FieldView =>
  view.control.kind === "option" && view.control.inner ? innermost(view.control.inner) : view;

function describeField({ schema, omitted }: Field, kind: string): string {
  return [
    schema?.doc,
    kind === "rotation" && "In degrees: Y turns first, then X, then Z.",
    omitted && "At its default, which is not written out.",
  ]
    .filter(Boolean)
    .join(" ");
}
