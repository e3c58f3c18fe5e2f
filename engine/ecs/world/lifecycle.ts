import type { Entity } from "../../reflect/index.ts";
import { formatEntity } from "../entity/id.ts";
import { EcsError, messageOf } from "../errors.ts";
import type { ComponentHooks } from "../type/component.ts";
import type { Registration } from "../type/registry.ts";
import type { World } from "./world.ts";

export type LifecycleStage = keyof ComponentHooks;

export function anyWatched(types: readonly Registration[]): boolean {
  for (let i = 0; i < types.length; i++) if (types[i]!.watched) return true;
  return false;
}

/** Whether any of these sparse types is both watched and on some entity. */
export function anyWatchedInUse(sparse: readonly Registration[]): boolean {
  for (let i = 0; i < sparse.length; i++) if (sparse[i]!.watched && sparse[i]!.sparseSet!.length > 0) return true;
  return false;
}

/**
 * Runs the hooks and observers of one stage. Hooks act as constructors and destructors, so they come first on the way
 * in and last on the way out.
 */
export function announce(world: World, stage: LifecycleStage, entity: Entity, types: readonly Registration[]): void {
  if (!anyWatched(types)) return;
  const arriving = stage === "add" || stage === "insert";
  world.locks++;
  try {
    if (arriving) runHooks(world, stage, entity, types);
    for (const type of types) if (type.watched) world.observers.notify(stage, type, entity);
    if (!arriving) runHooks(world, stage, entity, types);
    if (stage === "remove") for (const type of types) type.removals?.push(entity);
  } finally {
    world.locks--;
  }
}

function runHooks(world: World, stage: LifecycleStage, entity: Entity, types: readonly Registration[]): void {
  for (const { info } of types) {
    try {
      info.traits.hooks?.[stage]?.(world, entity);
    } catch (cause) {
      const message = `The ${stage} hook of ${info.name} threw on entity ${formatEntity(entity)}: ${messageOf(cause)}`;
      world.report(new EcsError("hook-failed", message, { cause }), "error");
    }
  }
}
