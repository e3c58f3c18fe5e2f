import { withValueAt, type DynamicValue, type EntitySummary } from "covey/tools";
import { Box, Crosshair, Unlink } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { select } from "../../store/index.ts";
import { IconButton } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";
import type { Field } from "../model/field.ts";
import { entityQuestion, useWorldAnswer, whenAnswered, type WorldQuestion } from "../use-world.ts";
import { ChoiceList, Picker } from "./picker.tsx";

const ALL_ENTITIES: WorldQuestion<readonly EntitySummary[]> = {
  ask: (world) => whenAnswered(world.query(), (ids) => world.describeEntities(ids)),
  affectedBy: (change) => change.hierarchy,
};

/** A reference to an entity: its name, which selects it, and a way to choose another. */
export function EntityControl({ field, id }: { readonly field: Field; readonly id: string }): ReactNode {
  const { world, write, readOnly } = useFieldEditing();
  const question = useMemo(() => entityQuestion(id), [id]);
  const target = useWorldAnswer(world, question);
  const label = `Choose ${field.name}`;

  const referenceTo = (entity: string): DynamicValue => {
    const bits: DynamicValue = { kind: "int", value: BigInt(entity) };
    return field.value.kind === "struct" ? withValueAt(field.value, ["index"], bits) : bits;
  };

  return (
    <>
      {target ? (
        <button
          type="button"
          className="entity-link"
          aria-label={`Select ${target.name ?? target.label}`}
          onClick={() => select([id])}
        >
          <Box />
          <span className="truncate">{target.name ?? "Entity"}</span>
          <span className="entity-label">{target.label}</span>
        </button>
      ) : (
        <span className="entity-link" data-missing>
          <Unlink />
          <span className="truncate selectable">{target === null && (id === "0" ? "None" : `Missing: ${id}`)}</span>
        </span>
      )}
      {!readOnly && (
        <Picker label={label} trigger={<IconButton icon={Crosshair} label={label} />}>
          {(close) => (
            <EntityList
              onPick={(entity) => {
                write(field.path, () => referenceTo(entity));
                close();
              }}
            />
          )}
        </Picker>
      )}
    </>
  );
}

function EntityList({ onPick }: { readonly onPick: (entity: string) => void }): ReactNode {
  const entities = useWorldAnswer(useFieldEditing().world, ALL_ENTITIES);
  const choices = useMemo(
    () =>
      entities
        // No reference can reach the second entity with a repeated id.
        ?.filter(({ id }) => !id.includes("#"))
        .map(({ id, name, label }) => ({ value: id, label: name ?? `Entity ${label}`, detail: name && label })),
    [entities],
  );
  return <ChoiceList noun="entities" choices={choices} onPick={onPick} />;
}
