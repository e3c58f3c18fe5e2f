import {
  ChildOf,
  Children,
  Entity,
  changed,
  component,
  mut,
  optional,
  query,
  removed,
  system,
  withAll,
} from "../ecs/index.ts";
import { bool, enumeration, newtype } from "../reflect/index.ts";

/** Whether an entity is shown, once its ancestors are taken into account. */
export const InheritedVisibility = component(
  "bevy_camera::visibility::InheritedVisibility",
  newtype(bool({ default: true })),
  {
    doc: "Whether the entity is shown, once its ancestors are taken into account.",
    formerly: ["bevy_render::view::visibility::InheritedVisibility"],
    derived: true,
  },
);

/** Shows or hides an entity and the descendants that inherit from it. */
export const Visibility = component(
  "bevy_camera::visibility::Visibility",
  enumeration(["Inherited", "Hidden", "Visible"]),
  {
    doc: "Inherited follows the parent. Hidden and Visible hold whatever the parent is.",
    formerly: ["bevy_render::view::visibility::Visibility"],
    requires: [InheritedVisibility],
  },
);

/** Brings InheritedVisibility up to date, visiting only the subtrees in which it changes. */
export const propagateVisibility = system(
  "propagateVisibility",
  {
    edited: query([Entity], changed(Visibility)),
    moved: query([Entity], changed(ChildOf), withAll(Visibility)),
    orphaned: removed(ChildOf),
    stripped: removed(Visibility),
    links: query([optional(ChildOf), optional(Children), optional(Visibility)]),
    results: query([mut(InheritedVisibility)]),
  },
  ({ edited, moved, orphaned, stripped, links, results }) => {
    const pending = [...orphaned.read(), ...stripped.read()];
    edited.each((entity) => pending.push(entity));
    moved.each((entity) => pending.push(entity));

    // An entity may be visited before its parent. It is then visited again, if the parent turns out to change.
    for (let entity = pending.pop(); entity !== undefined; entity = pending.pop()) {
      const found = links.get(entity);
      if (!found) continue;
      const [parent, children, own] = [found[0]?.value, found[1]?.value, found[2]?.value ?? "Visible"];
      const shown =
        own === "Inherited" ? parent === undefined || (results.get(parent)?.[0].value ?? true) : own === "Visible";
      const result = results.get(entity)?.[0];
      if (result?.value === shown) continue;
      if (result) result.value = shown;
      for (const child of children ?? []) pending.push(child);
    }
  },
);
