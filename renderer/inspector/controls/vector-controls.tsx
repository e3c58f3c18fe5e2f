import { valuesEqual, type DynamicValue } from "covey/tools";
import { useState, type ReactNode } from "react";
import { useFieldEditing } from "../editing.ts";
import type { Field } from "../model/field.ts";
import { numberRules, type NumberRules } from "../model/numbers.ts";
import { toEulerDegrees, withEulerDegrees, type EulerDegrees } from "../model/rotation.ts";
import type { NumberValue } from "../model/values.ts";
import { NumberInput } from "./number-input.tsx";

const AXES = ["X", "Y", "Z", "W"];
const ANGLE: NumberRules = { type: "f64", unit: "degrees", step: 0.5 };

interface VectorControlProps {
  readonly field: Field;
  readonly items: readonly NumberValue[];
  readonly hasAxes: boolean;
}

/** The numbers of a vector in a row, or of a matrix in a grid. */
export function VectorControl({ field, items, hasAxes }: VectorControlProps): ReactNode {
  const { write } = useFieldEditing();
  const columns = items.length === 2 || items.length === 4 ? 2 : items.length === 16 ? 4 : 3;
  const step = (i: number): string | number => (field.value.kind === "struct" ? field.value.fields[i]![0] : i);
  return (
    <span className="number-grid" data-columns={columns}>
      {items.map((item, i) => (
        <NumberInput
          key={i}
          compact
          name={`${field.name} ${hasAxes ? AXES[i] : i}`}
          axis={hasAxes ? AXES[i] : undefined}
          value={item}
          rules={numberRules(item, field.schema)}
          onChange={(make) => write([...field.path, step(i)], make)}
        />
      ))}
    </span>
  );
}

/** A quaternion as three angles in degrees. */
export function RotationControl({ field }: { readonly field: Field }): ReactNode {
  const { write } = useFieldEditing();
  // Several sets of angles make one rotation. The typed set stays for as long as the rotation is the one it made.
  const [typed, setTyped] = useState<{ angles: EulerDegrees; rotation: DynamicValue } | null>(null);
  const angles = typed && valuesEqual(typed.rotation, field.value) ? typed.angles : toEulerDegrees(field.value);

  const turn = (axis: number, angle: NumberValue): DynamicValue => {
    if (!Number.isFinite(angle.value)) throw new Error("Enter an angle in degrees, such as 45.");
    // A rotation that holds NaN has no angles, and typing one must be able to mend it.
    const next = angles.map((old, i) => (i === axis ? Number(angle.value) : old || 0)) as unknown as EulerDegrees;
    const rotation = withEulerDegrees(field.value, next);
    setTyped({ angles: next, rotation });
    return rotation;
  };

  return (
    <span className="number-grid" data-columns={3}>
      {angles.map((angle, i) => (
        <NumberInput
          key={i}
          compact
          name={`${field.name} ${AXES[i]}`}
          axis={AXES[i]}
          value={{ kind: "float", value: angle }}
          rules={ANGLE}
          onChange={(make) => write(field.path, () => turn(i, make()))}
        />
      ))}
    </span>
  );
}
