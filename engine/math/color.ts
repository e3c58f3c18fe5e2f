import { CONVERSIONS, type ColorSpace } from "./color-spaces.ts";

/** A colour that remembers the space it was given in. Immutable. */
export interface Color {
  readonly space: ColorSpace;
  /** Red, green and blue, or the space's own three, in Bevy's order. Hues are in degrees. */
  readonly channels: readonly [number, number, number];
  readonly alpha: number;
}

const inSpace =
  (space: ColorSpace) =>
  (a: number, b: number, c: number, alpha = 1): Color => ({ space, channels: [a, b, c], alpha });

/** Making and converting colours. */
export const Color = {
  WHITE: inSpace("LinearRgba")(1, 1, 1),
  BLACK: inSpace("LinearRgba")(0, 0, 0),
  srgb: inSpace("Srgba"),
  linear: inSpace("LinearRgba"),
  hsl: inSpace("Hsla"),
  oklch: inSpace("Oklcha"),

  /** Reads `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`, with or without the `#`. */
  hex(text: string): Color {
    const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
    if (digits === undefined) throw new RangeError(`"${text}" is not a colour. Write it like "#ff8800".`);
    const full = (digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).padEnd(8, "f");
    const byte = (index: number): number => parseInt(full.slice(index * 2, index * 2 + 2), 16) / 255;
    return Color.srgb(byte(0), byte(1), byte(2), byte(3));
  },

  /** As `#rrggbb`, or `#rrggbbaa` if it is not opaque. Channels are clamped to sRGB. */
  toHex(color: Color): string {
    const { channels, alpha } = Color.convert(color, "Srgba");
    const byte = (channel: number): number => Math.round(Math.min(1, Math.max(0, channel || 0)) * 255);
    const bytes = (byte(alpha) < 255 ? [...channels, alpha] : channels).map(byte);
    return `#${bytes.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
  },

  /** The same colour in another space. */
  convert(color: Color, space: ColorSpace): Color {
    if (color.space === space) return color;
    const channels = CONVERSIONS[space].fromLinear(CONVERSIONS[color.space].toLinear(color.channels));
    return { space, channels, alpha: color.alpha };
  },

  /** Linear red, green, blue and alpha, as shaders take them. */
  toLinear: (color: Color): [number, number, number, number] => [
    ...CONVERSIONS[color.space].toLinear(color.channels),
    color.alpha,
  ],
} as const;
