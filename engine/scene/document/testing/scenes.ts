import { ONE_LINE_RON_STYLE, parseRon, printRon } from "../../../ron/index.ts";
import type { DynamicValue, ValuePath } from "../../../value/index.ts";
import type { SceneEdit, ValueOwner } from "../index.ts";

export const NAME = "bevy_ecs::name::Name";
export const CHILD_OF = "bevy_ecs::hierarchy::ChildOf";
export const CHILDREN = "bevy_ecs::hierarchy::Children";
export const TRANSFORM = "bevy_transform::components::transform::Transform";

export const ron = (text: string) => parseRon(text, "value");
export const print = (value: DynamicValue | undefined) => value && printRon(value, ONE_LINE_RON_STYLE);

export const set = (owner: ValueOwner, typePath: string, path: ValuePath, value: string): SceneEdit => ({
  kind: "set",
  owner,
  typePath,
  path,
  value: ron(value),
});
export const insert = (owner: ValueOwner, typePath: string, value: string): SceneEdit => ({
  kind: "insert",
  owner,
  typePath,
  value: ron(value),
});
export const remove = (owner: ValueOwner, typePath: string): SceneEdit => ({ kind: "remove", owner, typePath });

/** A scene with an entity on each line from the second, given as its id and the text of its components. */
export const sceneOf = (...entities: [id: number, components: string][]) =>
  `(resources: {}, entities: {\n${entities.map(([id, text]) => `${id}: (components: {${text}}),\n`).join("")}})`;

export const HANGAR = `// The hangar.
(
  resources: {
    "game::Score": (
      points: 18446744073709551615,
    ),
  },
  entities: {
    4294967294: (
      components: {
        "${CHILD_OF}": (4294967295),
        "${NAME}": "Ship",
        "${TRANSFORM}": (
          translation: (1.0, 2.0, 3.0), // parked
          scale: (1., 1., 1.),
        ),
      },
    ),
    /* The root. */
    4294967295: (
      components: {
        "${CHILDREN}": ([
          4294967294,
        ]),
        "${NAME}": "Hangar",
      },
    ),
  },
)
`;

/** In the form of Bevy 0.5 to 0.8. */
export const ENVELOPED = `[
  (
    entity: 7,
    components: [
      {
        "type": "game::Crew",
        "struct": {
          "morale": {
            "type": "f64",
            "value": 0.5,
          },
          "bunks": {
            "type": "alloc::vec::Vec<u8>",
            "list": [
              {
                "type": "u8",
                "value": 1,
              },
            ],
          },
        },
      },
    ],
  ),
  (
    entity: 8,
    components: [
      {
        "type": "bevy_transform::components::parent::Parent",
        "tuple_struct": [{"type": "bevy_ecs::entity::Entity", "value": 7}],
      },
      {
        "type": "bevy_core::name::Name",
        "struct": {"name": {"type": "alloc::borrow::Cow<str>", "value": "Cook"}},
      },
    ],
  ),
]`;
