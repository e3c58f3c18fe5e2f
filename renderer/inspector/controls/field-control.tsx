import type { ReactNode } from "react";
import { Checkbox, Select } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";
import type { FieldView } from "../model/field.ts";
import { CollectionControl } from "./collection-control.tsx";
import { ColorControl } from "./color-control.tsx";
import { EntityControl } from "./entity-control.tsx";
import { HandleControl } from "./handle-control.tsx";
import { NumberInput } from "./number-input.tsx";
import { RonControl, TextControl } from "./text-controls.tsx";
import { RotationControl, VectorControl } from "./vector-controls.tsx";

interface FieldControlProps {
  readonly view: FieldView;
  /** Called after an edit that makes new rows beneath this one. */
  readonly onGrow: () => void;
}

/** The control in a field's row. */
export function FieldControl({ view: { field, control, childCount }, onGrow }: FieldControlProps): ReactNode {
  const { write, readOnly } = useFieldEditing();
  const { name, path } = field;
  switch (control.kind) {
    case "bool": {
      const onChange = (value: boolean): void => void write(path, () => ({ kind: "bool", value }));
      return <Checkbox label={name} checked={control.value} disabled={readOnly} onChange={onChange} />;
    }
    case "number":
      return (
        <NumberInput name={name} value={control.value} rules={control.rules} onChange={(make) => write(path, make)} />
      );
    case "text":
      return <TextControl field={field} value={control.value} />;
    case "ron":
      return <RonControl field={field} />;
    case "vector":
      return <VectorControl field={field} items={control.items} hasAxes={control.hasAxes} />;
    case "rotation":
      return <RotationControl field={field} />;
    case "color":
      return <ColorControl field={field} color={control.color} />;
    case "handle":
      return <HandleControl field={field} path={control.path} asset={control.asset} />;
    case "entity":
      return <EntityControl field={field} id={control.id} />;
    case "collection":
      return <CollectionControl field={field} onAdded={onGrow} />;
    case "option": {
      const { inner, fresh = null } = control;
      const onChange = (isSome: boolean): void => {
        if (write(path, () => ({ kind: "option", value: isSome ? fresh : null }))) onGrow();
      };
      return (
        <>
          <Checkbox label={`${name} is set`} checked={inner !== null} disabled={readOnly} onChange={onChange} />
          {inner ? <FieldControl view={inner} onGrow={onGrow} /> : <span className="field-summary">None</span>}
        </>
      );
    }
    case "choice": {
      const { current, choices } = control;
      const onChange = (choice: string): void => {
        if (write(path, choices.get(choice)!)) onGrow();
      };
      return (
        <Select label={name} value={current} options={[...choices.keys()]} disabled={readOnly} onChange={onChange} />
      );
    }
    case "group":
      return <span className="field-summary">{control.title ?? (childCount === 0 && "No fields")}</span>;
  }
}
