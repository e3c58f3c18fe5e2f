/** Bevy's colour spaces, each with the names of its three channels. */
export const COLOR_CHANNELS = {
  Srgba: ["red", "green", "blue"],
  LinearRgba: ["red", "green", "blue"],
  Hsla: ["hue", "saturation", "lightness"],
  Hsva: ["hue", "saturation", "value"],
  Hwba: ["hue", "whiteness", "blackness"],
  Laba: ["lightness", "a", "b"],
  Lcha: ["lightness", "chroma", "hue"],
  Oklaba: ["lightness", "a", "b"],
  Oklcha: ["lightness", "chroma", "hue"],
  Xyza: ["x", "y", "z"],
} as const;

/** The name of a colour space, as Bevy spells it. */
export type ColorSpace = keyof typeof COLOR_CHANNELS;

export type Channels = readonly [number, number, number];

interface Conversion {
  toLinear(channels: Channels): Channels;
  fromLinear(rgb: Channels): Channels;
}

type Matrix = readonly [Channels, Channels, Channels];

const each = ([a, b, c]: Channels, change: (channel: number, index: 0 | 1 | 2) => number): Channels => [
  change(a, 0),
  change(b, 1),
  change(c, 2),
];
const times = (rows: Matrix, v: Channels): Channels =>
  each(v, (_, i) => rows[i][0] * v[0] + rows[i][1] * v[1] + rows[i][2] * v[2]);

function invert([[a, b, c], [d, e, f], [g, h, i]]: Matrix): Matrix {
  const determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const row = (...cofactors: Channels): Channels => each(cofactors, (cofactor) => cofactor / determinant);
  return [
    row(e * i - f * h, c * h - b * i, b * f - c * e),
    row(f * g - d * i, a * i - c * g, c * d - a * f),
    row(d * h - e * g, b * g - a * h, a * e - b * d),
  ];
}

/** A space defined in terms of another. */
const over = (base: Conversion, toBase: Conversion["toLinear"], fromBase: Conversion["toLinear"]): Conversion => ({
  toLinear: (channels) => base.toLinear(toBase(channels)),
  fromLinear: (rgb) => fromBase(base.fromLinear(rgb)),
});

function byMatrix(base: Conversion, fromBase: Matrix): Conversion {
  const toBase = invert(fromBase);
  return over(
    base,
    (channels) => times(toBase, channels),
    (channels) => times(fromBase, channels),
  );
}

const wrapDegrees = (angle: number): number => ((angle % 360) + 360) % 360;

const polar = (base: Conversion): Conversion =>
  over(
    base,
    ([l, chroma, hue]) => [l, chroma * Math.cos((hue * Math.PI) / 180), chroma * Math.sin((hue * Math.PI) / 180)],
    ([l, a, b]) => [l, Math.hypot(a, b), wrapDegrees((Math.atan2(b, a) * 180) / Math.PI)],
  );

const linear: Conversion = { toLinear: (rgb) => rgb, fromLinear: (rgb) => rgb };

const srgb = over(
  linear,
  (rgb) => each(rgb, (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)),
  (rgb) => each(rgb, (c) => (c <= 0.04045 / 12.92 ? c * 12.92 : 1.055 * c ** (1 / 2.4) - 0.055)),
);

const hsv = over(
  srgb,
  ([hue, saturation, value]) =>
    each([5, 3, 1], (offset) => {
      const sector = (offset + wrapDegrees(hue) / 60) % 6;
      return value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
    }),
  ([r, g, b]) => {
    const value = Math.max(r, g, b);
    const range = value - Math.min(r, g, b);
    if (range < 1e-9) return [0, 0, value];
    const sector = value === r ? (g - b) / range : value === g ? 2 + (b - r) / range : 4 + (r - g) / range;
    return [wrapDegrees(sector * 60), range / value, value];
  },
);

const hsl = over(
  hsv,
  ([hue, saturation, lightness]) => {
    const value = lightness + saturation * Math.min(lightness, 1 - lightness);
    return [hue, value === 0 ? 0 : 2 * (1 - lightness / value), value];
  },
  ([hue, saturation, value]) => {
    const lightness = value * (1 - saturation / 2);
    const room = Math.min(lightness, 1 - lightness);
    return [hue, room < 1e-9 ? 0 : (value - lightness) / room, lightness];
  },
);

const hwb = over(
  hsv,
  ([hue, white, black]) => [hue, black >= 1 ? 0 : 1 - white / (1 - black), 1 - black],
  ([hue, saturation, value]) => [hue, (1 - saturation) * value, 1 - value],
);

const xyz = byMatrix(linear, [
  [0.4124564, 0.3575761, 0.1804375],
  [0.2126729, 0.7151522, 0.072175],
  [0.0193339, 0.119192, 0.9503041],
]);

const D65_WHITE: Channels = [0.95047, 1, 1.08883];
const LAB_KNEE = 6 / 29;

// Bevy scales CIE lightness and the a and b axes by 1/100.
const lab = over(
  xyz,
  ([lightness, a, b]) => {
    const y = (lightness + 0.16) / 1.16;
    const expand = (f: number): number => (f > LAB_KNEE ? f ** 3 : 3 * LAB_KNEE ** 2 * (f - 4 / 29));
    return each([y + a / 5, y, y - b / 2], (f, i) => expand(f) * D65_WHITE[i]);
  },
  (channels) => {
    const compress = (t: number): number => (t > LAB_KNEE ** 3 ? Math.cbrt(t) : t / (3 * LAB_KNEE ** 2) + 4 / 29);
    const [x, y, z] = each(channels, (c, i) => compress(c / D65_WHITE[i]));
    return [1.16 * y - 0.16, 5 * (x - y), 2 * (y - z)];
  },
);

const coneResponse = byMatrix(linear, [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
]);

const oklab = byMatrix(
  over(
    coneResponse,
    (channels) => each(channels, (c) => c ** 3),
    (channels) => each(channels, Math.cbrt),
  ),
  [
    [0.2104542553, 0.793617785, -0.0040720468],
    [1.9779984951, -2.428592205, 0.4505937099],
    [0.0259040371, 0.7827717662, -0.808675766],
  ],
);

export const CONVERSIONS: Readonly<Record<ColorSpace, Conversion>> = {
  Srgba: srgb,
  LinearRgba: linear,
  Hsla: hsl,
  Hsva: hsv,
  Hwba: hwb,
  Laba: lab,
  Lcha: polar(lab),
  Oklaba: oklab,
  Oklcha: polar(oklab),
  Xyza: xyz,
};
