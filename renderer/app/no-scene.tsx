import { isScenePath } from "covey/tools";
import { FileWarning, Hourglass, Shapes } from "lucide-react";
import type { ReactNode } from "react";
import { runCommand } from "../commands/commands.ts";
import { baseName } from "../files/paths.ts";
import { useEditor } from "../store/index.ts";
import { sentence } from "../store/messages.ts";
import { Button, EmptyState, Prose } from "../widgets/index.ts";

/** Says why there is no scene to show, and how to get one. */
export function NoScene(): ReactNode {
  const error = useEditor((state) => state.sceneError);
  const opening = useEditor((state) => state.opening);
  const hasScenes = useEditor((state) => state.paths.some(isScenePath));
  if (error) {
    const show = <Button onClick={() => runCommand("openSceneText")}>Go to Line {error.line}</Button>;
    return (
      <EmptyState icon={FileWarning} tone="error" title="The scene is malformed" actions={show}>
        <p>
          <code>{`${baseName(error.file)}:${error.line}:${error.column}`}</code>
        </p>
        <p>
          <Prose text={sentence(error.message)} />
        </p>
      </EmptyState>
    );
  }
  if (opening !== null && isScenePath(opening))
    return <EmptyState icon={Hourglass} title={`Opening ${baseName(opening)}…`} />;
  return (
    <EmptyState icon={Shapes} title="No scene is open">
      {hasScenes ? (
        "Choose a .scn.ron file in Assets."
      ) : (
        <Prose text="This folder has no .scn.ron file. Add one, or start a project with `covey new`." />
      )}
    </EmptyState>
  );
}
