import { findType, linkRole, shortPath } from "covey/tools";
import type { Awaitable, TypeDescription, TypedValue, WorldSource } from "covey/tools";
import { Plus } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { Button, PanelBody } from "../widgets/index.ts";
import { ChoiceList, Picker } from "./controls/picker.tsx";
import { useRefusal } from "./editing.ts";
import { Refusal } from "./field-rows.tsx";
import { addableTypes, isHierarchyLink, newValues } from "./model/new-values.ts";
import { TYPES, useWorldAnswer } from "./use-world.ts";
import { ValueSection, type ValueActions } from "./value-section.tsx";
import "./inspector.css";
import "./controls/controls.css";

interface ValueListProps {
  readonly world: WorldSource;
  readonly kind: TypeDescription["kind"];
  readonly values: readonly TypedValue[];
  /** Absent if the world is read-only. */
  readonly actions: (ValueActions & { readonly add: (values: readonly TypedValue[]) => Awaitable<void> }) | undefined;
  /** Shown in place of an empty list. */
  readonly empty: ReactNode;
}

/** An entity's components or a world's resources, and the button that adds one. */
export function ValueList({ world, kind, values, actions, empty }: ValueListProps): ReactNode {
  const types = useWorldAnswer(world, TYPES) ?? [];
  const [refusal, attempt] = useRefusal();
  const list = useRef<HTMLDivElement>(null);
  const justAdded = useRef<string | null>(null);
  useEffect(() => {
    const section = [...(list.current?.children ?? [])].find((child) => child.ariaLabel === justAdded.current);
    if (!section || justAdded.current === null) return;
    section.scrollIntoView({ block: "nearest" });
    justAdded.current = null;
  }, [values]);

  // Of a type that is given twice, edits reach only the first.
  const sections = values
    .filter(([typePath], i) => values.findIndex(([first]) => first === typePath) === i)
    .map(([typePath, value]) => ({ typePath, value, type: findType(types, typePath) }))
    .sort((a, b) => rank(a) - rank(b));

  const add = (path: string): void => {
    const type = findType(types, path);
    if (type && actions && attempt(() => actions.add(newValues(types, type, values))))
      justAdded.current = shortPath(path);
  };
  const label = kind === "component" ? "Add Component" : "Add Resource";

  return (
    <>
      <PanelBody>
        {sections.length === 0 && empty}
        <div ref={list}>
          {sections.map((section) => (
            <ValueSection key={section.typePath} world={world} actions={actions} {...section} />
          ))}
        </div>
      </PanelBody>
      {actions && (
        <div className="inspector-footer">
          <Refusal message={refusal} />
          <Picker label={label} trigger={<Button icon={Plus}>{label}</Button>}>
            {(close) => (
              <ChoiceList
                noun={`${kind}s`}
                choices={addableTypes(types, kind, values)
                  .map(({ path, doc }) => ({ value: path, label: shortPath(path), detail: doc ?? path }))
                  .sort((a, b) => a.label.localeCompare(b.label))}
                onPick={(path) => {
                  add(path);
                  close();
                }}
              />
            )}
          </Picker>
        </div>
      )}
    </>
  );
}

/** What people edit most comes first, and what they cannot edit last. */
function rank({ typePath, type }: { typePath: string; type: TypeDescription | undefined }): number {
  if (linkRole(typePath) === "name") return 0;
  if (typePath.endsWith("::Transform")) return 1;
  return isHierarchyLink(typePath) ? 3 : type?.derived ? 4 : 2;
}
