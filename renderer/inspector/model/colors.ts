import { Color } from "covey";
import { COLOR_CHANNELS, ValueError, type DynamicValue, type ValuePath } from "covey/tools";
import { tryDecode, withFloats } from "./values.ts";

/** The colour that a value spells in any version's form, if it is one. */
export function readColor(value: DynamicValue): Color | undefined {
  const decoded = tryDecode({ kind: "color" }, value);
  return decoded instanceof ValueError ? undefined : (decoded.value as Color);
}

/** The way to the struct of channels: `Srgba((red: …))` has a level more than the older `Rgba(red: …)`. */
export const channelsPath = (value: DynamicValue): ValuePath => (value.kind === "tuple" ? [0] : []);

/** How much brighter than white a colour is, or 1. The picker shows the hue, and a pick keeps the strength. */
export function intensityOf(color: Color): number {
  const isRgb = color.space === "LinearRgba" || color.space === "Srgba";
  const peak = isRgb ? Math.max(1, ...color.channels) : 1;
  return Number.isFinite(peak) ? peak : 1;
}

/** The colour as `#rrggbb`, without its alpha and intensity. */
export function toRgbHex(color: Color): string {
  return Color.toHex({ ...scaled(color, 1 / intensityOf(color)), alpha: 1 });
}

/** `old` changed to an sRGB colour, in its own space and form. What the pick does not change keeps its digits. */
export function withPickedColor(old: DynamicValue, rgbHex: string, alpha: number, intensity: number): DynamicValue {
  const color = readColor(old);
  if (!color) return old;
  const path = channelsPath(old);
  const round = (channel: number): number => Number(channel.toFixed(5)) + 0;
  const floats: [ValuePath, number][] = alpha === color.alpha ? [] : [[[...path, "alpha"], round(alpha)]];
  const before = toRgbHex(color);
  if (rgbHex.toLowerCase() !== before) {
    const inSpace = (hex: string): Color => scaled(Color.convert(Color.hex(hex), color.space), intensity);
    const [was, picked] = [inSpace(before).channels, inSpace(rgbHex).channels];
    for (const [i, name] of COLOR_CHANNELS[color.space].entries()) {
      if (picked[i] !== was[i]) floats.push([[...path, name], round(picked[i]!)]);
    }
  }
  return withFloats(old, floats);
}

function scaled(color: Color, factor: number): Color {
  const [a, b, c] = color.channels;
  return { ...color, channels: [a * factor, b * factor, c * factor] };
}
