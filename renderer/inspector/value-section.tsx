import { ValueError, formatValuePath, shortPath } from "covey/tools";
import type { Awaitable, DynamicValue, TypeDescription, ValuePath, WorldSource } from "covey/tools";
import { Braces, ChevronRight, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { create } from "zustand";
import { IconButton, Tooltip } from "../widgets/index.ts";
import { AttemptContext, EditingContext, useRefusal } from "./editing.ts";
import { Refusal, ValueRows } from "./field-rows.tsx";
import { isHierarchyLink, linkSchema } from "./model/new-values.ts";
import { tryDecode } from "./model/values.ts";
import { RonEditor } from "./ron-editor.tsx";

/** The edits to the components of one entity, or to the resources. */
export interface ValueActions {
  readonly set: (typePath: string, path: ValuePath, value: DynamicValue) => Awaitable<void>;
  readonly remove: (typePath: string) => Awaitable<void>;
}

interface ValueSectionProps {
  readonly world: WorldSource;
  readonly typePath: string;
  readonly type: TypeDescription | undefined;
  readonly value: DynamicValue;
  /** Absent if the world is read-only. */
  readonly actions: ValueActions | undefined;
}

/** Which types the user has opened or closed. It outlasts the selection, so that entities can be compared. */
const useOpenTypes = create<ReadonlyMap<string, boolean>>(() => new Map());

/** One component or resource: a heading that opens and closes it, and its fields. */
export function ValueSection({ world, typePath, type, value, actions }: ValueSectionProps): ReactNode {
  const [refusal, attempt] = useRefusal();
  const [asText, setAsText] = useState(false);
  const title = shortPath(typePath);
  const schema = linkSchema(typePath) ?? type?.schema;
  const isLink = isHierarchyLink(typePath);
  // The engine derives `Children` too, but a file's copy sets their order, and Bevy needs it.
  const isComputed = type?.derived === true && !isLink;
  const isMarker = value.kind === "tuple" && value.items.length === 0 && !value.name && !hasFields(type);
  const open = useOpenTypes((chosen) => chosen.get(typePath) ?? !isComputed) && !isMarker;
  const setOpen = (next: boolean): void => useOpenTypes.setState((chosen) => new Map(chosen).set(typePath, next), true);

  const set = actions && ((path: ValuePath, part: DynamicValue): Awaitable<void> => actions.set(typePath, path, part));
  const editing = { world, title, set: asText || !(isLink || isComputed) ? set : undefined };
  const fault = open && type && !isComputed ? tryDecode(type.schema, value) : undefined;

  const about = (
    <>
      <code>{typePath}</code>
      <p>{type ? type.doc : !schema && "Covey has no schema for this type, so its fields follow the value's shape."}</p>
      {isComputed && <p>The engine works this value out, so a scene's copy has no effect.</p>}
    </>
  );

  return (
    <div className="value-section" role="group" aria-label={title}>
      <div className="section-heading">
        <Tooltip content={about} side="left">
          {isMarker ? (
            <span className="section-title" data-marker>
              <SectionTitle title={title} />
            </span>
          ) : (
            <button
              type="button"
              className="section-title"
              aria-label={title}
              aria-expanded={open}
              onClick={() => setOpen(!open)}
            >
              <ChevronRight />
              <SectionTitle title={title} />
            </button>
          )}
        </Tooltip>
        {isComputed && <span className="badge">computed</span>}
        {actions && (
          <span className="section-actions">
            <IconButton
              icon={Braces}
              label={`Edit ${title} as RON`}
              aria-pressed={asText}
              onClick={() => setAsText(!asText)}
            />
            <IconButton
              icon={Trash2}
              label={`Remove ${title}`}
              onClick={() => attempt(() => actions.remove(typePath))}
            />
          </span>
        )}
      </div>
      {(open || asText || refusal) && (
        <div className="section-body">
          <EditingContext value={editing}>
            <AttemptContext value={attempt}>
              {fault instanceof ValueError && (
                <p className="field-note selectable" data-tone="warning">
                  This does not fit the type, and has no effect. {formatValuePath([title, ...fault.path])}:{" "}
                  {fault.message}.
                </p>
              )}
              {asText ? (
                <RonEditor value={value} onClose={() => setAsText(false)} />
              ) : (
                open && <ValueRows field={{ label: "", name: title, path: [], value, schema }} />
              )}
              <Refusal message={refusal} />
            </AttemptContext>
          </EditingContext>
        </div>
      )}
    </div>
  );
}

/** A type's name, with its arguments fainter and the first to be cut short. */
function SectionTitle({ title }: { readonly title: string }): ReactNode {
  const [name, ...rest] = title.split("<");
  return (
    <span className="truncate">
      {name}
      {rest.length > 0 && <span className="section-generics">{`<${rest.join("<")}`}</span>}
    </span>
  );
}

const hasFields = (type: TypeDescription | undefined): boolean =>
  type?.schema.kind === "struct" && type.schema.fields.some(({ schema }) => schema.kind !== "opaque");
