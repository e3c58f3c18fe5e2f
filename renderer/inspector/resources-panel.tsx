import type { TypedValue, WorldSource } from "covey/tools";
import { Database } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../store/index.ts";
import { EmptyState } from "../widgets/index.ts";
import { useWorldAnswer, type WorldQuestion } from "./use-world.ts";
import { ValueList } from "./value-list.tsx";
import { worldKey } from "./world-key.ts";

const RESOURCES: WorldQuestion<readonly TypedValue[]> = {
  ask: (world) => world.getResources(),
  affectedBy: (change) => change.resources.length > 0,
};

/** The values that belong to the whole world. */
export function ResourcesPanel(): ReactNode {
  const world = useEditor((state) => state.world);
  const malformed = useEditor((state) => state.sceneError !== null);
  if (world) return <Resources key={worldKey(world)} world={world} />;
  return (
    <EmptyState icon={Database} title={malformed ? "The scene has an error" : "No scene is open"}>
      {malformed ? "Mend its text" : "Open a scene from Assets"} to see its resources.
    </EmptyState>
  );
}

function Resources({ world }: { readonly world: WorldSource }): ReactNode {
  const resources = useWorldAnswer(world, RESOURCES);
  const { edit } = world;
  if (!resources) return null;
  return (
    <ValueList
      world={world}
      kind="resource"
      values={resources}
      actions={
        edit && {
          set: (typePath, path, value) => edit.mutateResource(typePath, path, value),
          remove: (typePath) => edit.removeResource(typePath),
          // A resource requires nothing, so there is only one.
          add: ([added]) => added && edit.insertResource(...added),
        }
      }
      empty={
        <EmptyState icon={Database} title="No resources">
          A resource holds a setting for the whole scene, such as its background colour or ambient light.
        </EmptyState>
      }
    />
  );
}
