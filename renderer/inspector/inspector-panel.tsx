import type { EntityId, TypedValue, WorldSource } from "covey/tools";
import { Box, Component, MousePointerClick, SlidersHorizontal } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { EntityIcon } from "../hierarchy/entity-icon.tsx";
import { useEditor } from "../store/index.ts";
import { EmptyState, Tooltip } from "../widgets/index.ts";
import { entityQuestion, touchesEntity, useWorldAnswer, type WorldQuestion } from "./use-world.ts";
import { ValueList } from "./value-list.tsx";
import { worldKey } from "./world-key.ts";

/** The components of the selected entity. */
export function InspectorPanel(): ReactNode {
  const world = useEditor((state) => state.world);
  const malformed = useEditor((state) => state.sceneError !== null);
  const selection = useEditor((state) => state.selection);
  const id = selection.at(-1);
  if (!world) {
    return (
      <EmptyState icon={SlidersHorizontal} title={malformed ? "The scene has an error" : "No scene is open"}>
        {malformed ? "Mend its text" : "Open a scene from Assets"} to inspect its entities.
      </EmptyState>
    );
  }
  if (id === undefined) {
    return (
      <EmptyState icon={MousePointerClick} title="Nothing is selected">
        Click an entity in the Hierarchy or the Viewport to edit its components.
      </EmptyState>
    );
  }
  return <EntityInspector key={`${worldKey(world)} ${id}`} world={world} id={id} selected={selection.length} />;
}

interface EntityInspectorProps {
  readonly world: WorldSource;
  readonly id: EntityId;
  /** How many entities are selected. */
  readonly selected: number;
}

function EntityInspector({ world, id, selected }: EntityInspectorProps): ReactNode {
  const questions = useMemo(() => ({ summary: entityQuestion(id), components: componentsQuestion(id) }), [id]);
  const summary = useWorldAnswer(world, questions.summary);
  const components = useWorldAnswer(world, questions.components);
  if (summary === undefined || components === undefined) return null;
  if (summary === null || components === null) {
    return (
      <EmptyState icon={Box} title="This entity is gone">
        Select another in the Hierarchy.
      </EmptyState>
    );
  }

  const { edit } = world;
  return (
    <>
      <div className="entity-heading">
        <EntityIcon entity={summary} />
        <h2 className="truncate selectable">{summary.name ?? "Entity"}</h2>
        {selected > 1 && <span className="badge">last of {selected} selected</span>}
        <Tooltip content={`Id ${id}`} side="left">
          <span className="entity-label selectable">{summary.label}</span>
        </Tooltip>
      </div>
      <ValueList
        world={world}
        kind="component"
        values={components}
        actions={
          edit && {
            set: (typePath, path, value) => edit.mutateComponent(id, typePath, path, value),
            remove: (typePath) => edit.removeComponents(id, [typePath]),
            add: (values) => edit.insertComponents(id, values),
          }
        }
        empty={
          <EmptyState icon={Component} title="No components">
            Components give an entity its place, its look and its behaviour.
          </EmptyState>
        }
      />
    </>
  );
}

const componentsQuestion = (id: EntityId): WorldQuestion<readonly TypedValue[] | null> => ({
  ask: (world) => world.getComponents(id),
  affectedBy: (change) => touchesEntity(change, id),
});
