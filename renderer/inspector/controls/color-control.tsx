import { Color } from "covey";
import { useRef, type ReactNode } from "react";
import { HexAlphaColorPicker } from "react-colorful";
import { Input, Popover } from "../../widgets/index.ts";
import { useFieldEditing } from "../editing.ts";
import { intensityOf, toRgbHex, withPickedColor } from "../model/colors.ts";
import type { Field } from "../model/field.ts";
import { useDraft } from "./use-draft.ts";
import { useDragGesture } from "./use-gesture.ts";

/** A swatch that opens a picker, and the colour in hex. The value keeps its colour space. */
export function ColorControl({ field, color }: { readonly field: Field; readonly color: Color }): ReactNode {
  const { write, readOnly } = useFieldEditing();
  const startDrag = useDragGesture(field.name);
  // A drag keeps the strength that it began with, even through dark colours. After Escape, its moves are ignored.
  const drag = useRef<{ intensity: number; ended: boolean } | null>(null);
  const rgb = toRgbHex(color);
  const hex = rgb + Color.toHex(color).slice(7);

  const pick = (text: string): boolean =>
    write(field.path, () => {
      const picked = Color.hex(text.trim());
      const sameAlpha = Color.toHex(picked).slice(7) === hex.slice(7);
      const intensity = drag.current?.intensity ?? intensityOf(color);
      return withPickedColor(field.value, toRgbHex(picked), sameAlpha ? color.alpha : picked.alpha, intensity);
    });
  const draft = useDraft(hex, pick);

  const onPointerDown = (): void => {
    const current = { intensity: intensityOf(color), ended: false };
    drag.current = current;
    startDrag({ end: () => (current.ended = true) });
    const release = (): void => void (drag.current = null);
    for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, release, { once: true });
  };

  const swatch = (
    <button type="button" className="color-swatch" aria-label={`Pick ${field.name}`} disabled={readOnly}>
      <span style={{ background: `linear-gradient(90deg, ${rgb} 50%, ${hex} 50%)` }} />
    </button>
  );
  return (
    <>
      <Popover label={`${field.name} picker`} trigger={swatch}>
        <div className="color-picker" onPointerDown={onPointerDown}>
          <HexAlphaColorPicker color={hex} onChange={(picked) => drag.current?.ended || pick(picked)} />
        </div>
        <p className="popover-note">
          Stored as {color.space}
          {intensityOf(color) > 1 && `, ×${Number(intensityOf(color).toFixed(2))}`}
        </p>
      </Popover>
      <Input className="ron-input" label={field.name} {...draft} />
    </>
  );
}
