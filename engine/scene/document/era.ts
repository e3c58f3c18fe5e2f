import { childValues, valueAt, type DynamicValue } from "../../value/index.ts";
import { entityBits, hasInvertedIndex } from "./links.ts";
import type { SceneIndex } from "./scene-index.ts";

/** The versions of Bevy that could have written a scene. Files carry no version, so it is told from their forms. */
export interface SceneEra {
  /** A minor version: 15 for Bevy 0.15. */
  readonly earliest: number;
  readonly latest: number;
  /** Such as "Bevy 0.15 to 0.16". */
  readonly label: string;
}

type Range = readonly [earliest: number, latest: number];

/** The minor version of the newest Bevy whose scenes are known. */
export const NEWEST_BEVY = 19;
/** Enough entities to meet a file's usual types, and a bound on the cost. */
const SAMPLE_SIZE = 200;
const TRANSFORM = "bevy_transform::components::transform::Transform";
const PREFIXES: readonly (readonly [string, Range])[] = [
  ["bevy_world_serialization::", [19, NEWEST_BEVY]],
  ["bevy_camera::", [17, NEWEST_BEVY]],
  ["bevy_light::", [17, NEWEST_BEVY]],
  ["bevy_mesh::components::", [17, NEWEST_BEVY]],
  ["bevy_ecs::name::", [16, NEWEST_BEVY]],
  ["bevy_ecs::hierarchy::", [16, NEWEST_BEVY]],
  ["bevy_render::view::visibility::", [9, 16]],
  ["bevy_core::", [9, 15]],
  ["bevy_hierarchy::", [9, 15]],
  ["bevy_asset::handle::Handle<", [9, 14]],
];

/** Narrows the range clue by clue, passing over any that contradicts the surer ones before it. */
export function detectEra(index: SceneIndex): SceneEra {
  let [earliest, latest]: Range = index.enveloped ? [5, 8] : [9, NEWEST_BEVY];
  for (const [from, to] of index.enveloped ? [] : clues(index)) {
    if (from <= latest && to >= earliest) [earliest, latest] = [Math.max(earliest, from), Math.min(latest, to)];
  }
  return { earliest, latest, label: `Bevy 0.${earliest}${latest > earliest ? ` to 0.${latest}` : ""}` };
}

function* clues({ parts, entities, resources }: SceneIndex): Generator<Range> {
  const sample = parts.slice(0, SAMPLE_SIZE).map(({ section }) => section);
  for (const section of sample) {
    for (const [index, { typePath }] of section.slots.entries()) {
      for (const [prefix, range] of PREFIXES) if (typePath.startsWith(prefix)) yield range;
      if (typePath === TRANSFORM) yield* transformClues(section.value(index));
      else if (/^bevy_(mesh|pbr)::/.test(typePath) && holdsHandle(section.value(index))) yield [19, NEWEST_BEVY];
    }
  }
  yield resources ? [11, NEWEST_BEVY] : [9, 10];
  let count = 0;
  for (const id of entities.keys()) {
    if (count++ === SAMPLE_SIZE) return;
    const bits = entityBits(id);
    if (hasInvertedIndex(bits)) yield [17, NEWEST_BEVY];
    else if (bits < 2n ** 32n) yield [9, 12];
    else if (BigInt.asUintN(32, bits) === 0n) yield [13, 16];
  }
}

function* transformClues(transform: DynamicValue): Generator<Range> {
  const translation = valueAt(transform, ["translation"])?.kind;
  const rotation = valueAt(transform, ["rotation"])?.kind;
  if (translation === "tuple") yield [15, NEWEST_BEVY];
  else if (translation === "struct") yield rotation === "struct" ? [12, 14] : rotation ? [9, 11] : [9, 14];
}

const holdsHandle = (value: DynamicValue): boolean =>
  childValues(value).some((item) => item.kind === "tuple" && (item.name === "Path" || item.name === "Uuid"));
