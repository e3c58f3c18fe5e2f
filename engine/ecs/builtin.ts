import { string } from "../reflect/index.ts";
import { component } from "./type/component.ts";

/** What an entity is called in tools and errors. Need not be unique. */
export const Name = component("bevy_ecs::name::Name", string({ formerlyInField: "name" }), {
  doc: "What the entity is called. Need not be unique.",
  formerly: ["bevy_core::name::Name"],
});

/** Hides an entity from every query that does not mention `Disabled`. */
export const Disabled = component("bevy_ecs::entity_disabling::Disabled", undefined, {
  doc: "Hides the entity from queries, and so from systems.",
});
