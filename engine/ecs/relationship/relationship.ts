import { type BoxedSchema, type Entity, entity, list, newtype, opaque, type TypedSchema } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import {
  type Bundle,
  component,
  type ComponentHooks,
  type ComponentType,
  type ComponentValue,
} from "../type/component.ts";
import { callableType } from "../type/declare.ts";
import type { Shape, ShapeOf } from "../type/shape.ts";
import { TypeInfo } from "../type/type-info.ts";
import { flattenBundle } from "../world/bundle.ts";
import type { World } from "../world/world.ts";
import { Links } from "./links.ts";

/** The shape of a component that holds one entity, as `value`. */
export type OneEntityShape<Path extends string> = ShapeOf<
  Path,
  TypedSchema<Entity, Entity, Float64Array>,
  unknown,
  unknown,
  false
>;

/** The shape of a component that holds a list of entities, as `value`. */
export type ManyEntitiesShape<Path extends string> = ShapeOf<
  Path,
  BoxedSchema<Entity[], readonly Entity[]>,
  unknown,
  unknown,
  false
>;

/** The side of a relationship that points at its target, and holds the truth: `ChildOf(parent)`. */
export interface Relationship<S extends Shape = Shape> extends ComponentType<S> {
  (target: Entity): ComponentValue<S>;
}

/** The side of a relationship that the world keeps in step. It is there while the entity has a source. */
export interface RelationshipTarget<S extends Shape = Shape> extends ComponentType<S> {
  /** Part of a bundle that spawns a related entity from each of these bundles: `Children.spawn(Name("Wheel"))`. */
  spawn(...bundles: Bundle[]): Bundle;
}

/** How a relationship behaves. */
export interface RelationshipOptions<OneToOne extends boolean> {
  /** Whether a target has at most one source. A new source then displaces the old one. */
  readonly oneToOne?: OneToOne;
  /** Whether despawning a target despawns its sources. Otherwise they lose the relationship. */
  readonly linked?: boolean;
  /** Whether entities may point at each other or at themselves, which is otherwise refused. */
  readonly allowCycles?: boolean;
  /** Paths that older files use for each side. */
  readonly formerly?: { readonly source?: readonly string[]; readonly target?: readonly string[] };
}

/** Declares both sides of a relationship: `const [Owner, Inventory] = relationship("game::Owner", "game::Inventory")`. */
export function relationship<
  const Source extends string,
  const Target extends string,
  OneToOne extends boolean = false,
>(
  sourcePath: Source,
  targetPath: Target,
  options?: RelationshipOptions<OneToOne>,
): [
  Relationship<OneEntityShape<Source>>,
  RelationshipTarget<OneToOne extends true ? OneEntityShape<Target> : ManyEntitiesShape<Target>>,
];
export function relationship(
  sourcePath: string,
  targetPath: string,
  options: RelationshipOptions<boolean> = {},
): unknown {
  const { oneToOne = false, linked = false, allowCycles = false, formerly } = options;
  const sourceHooks: ComponentHooks = {
    insert: (world, id) => links.link(world as World, id),
    discard: (world, id) => links.unlink(world as World, id),
  };
  const targetHooks: ComponentHooks = {
    discard: (world, id) => links.release(world as World, id),
    ...(linked && { despawn: (world, id) => links.despawnSources(world as World, id) }),
  };
  const source = new TypeInfo("component", sourcePath, newtype(entity()), {
    immutable: true,
    hooks: sourceHooks,
    formerly: formerly?.source,
  });
  const target = new TypeInfo("component", targetPath, newtype(oneToOne ? entity() : list(entity())), {
    immutable: true,
    derived: true,
    hooks: targetHooks,
    formerly: formerly?.target,
  });
  const links: Links = new Links(source, target);
  source.relationship = { side: "source", counterpart: targetPath, oneToOne, linked };
  target.relationship = { side: "target", counterpart: sourcePath, oneToOne, linked };
  source.counterpart = target;
  target.counterpart = source;
  source.validate = (world, id, packed) => links.validate(world, id, packed[0] as Entity, allowCycles);
  target.validate = () => {
    throw new EcsError(
      "component-immutable",
      `${target.name} cannot be inserted. Insert ${source.name} on the other entity.`,
    );
  };

  const Source = callableType(source) as Relationship;
  return [Source, Object.assign(callableType(target) as object, { spawn: spawner(Source, targetPath) })];
}

/** The bundles ride on a sparse component, whose hook spawns them and takes it off again. */
function spawner(Source: Relationship, targetPath: string): RelationshipTarget["spawn"] {
  const Pending: ComponentType & ((bundles: Bundle[]) => ComponentValue) = component(
    `covey::SpawnRelated<${targetPath}>`,
    opaque((): Bundle[] => []),
    {
      storage: "sparse",
      derived: true,
      hooks: {
        insert(world, id) {
          for (const bundle of world.copyOf(id, Pending) as Bundle[]) world.commands.spawn(bundle, Source(id));
          world.commands.tryRemove(id, Pending);
        },
      },
    },
  );
  return (...bundles) => {
    for (const bundle of bundles) flattenBundle([bundle, Source], "component");
    return Pending(bundles);
  };
}

const hierarchy = relationship("bevy_ecs::hierarchy::ChildOf", "bevy_ecs::hierarchy::Children", {
  linked: true,
  formerly: {
    source: ["bevy_hierarchy::components::parent::Parent", "bevy_transform::components::parent::Parent"],
    target: ["bevy_hierarchy::components::children::Children", "bevy_transform::components::children::Children"],
  },
});

/** Makes an entity the child of another. Despawning the parent despawns it too. */
export const ChildOf = hierarchy[0];

/** An entity's children, in the order they were added. */
export const Children = hierarchy[1];
