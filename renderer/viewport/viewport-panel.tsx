import { Focus, Hourglass, MonitorOff, PowerOff, Scan } from "lucide-react";
import type { ReactNode } from "react";
import { NoScene } from "../app/no-scene.tsx";
import { CommandButton } from "../commands/command-button.tsx";
import { runCommand } from "../commands/commands.ts";
import { useFrames } from "../engine/engine-client.ts";
import { useEditor } from "../store/index.ts";
import { sentence } from "../store/messages.ts";
import { activeSceneFile } from "../store/workspace.ts";
import { Button, EmptyState, Prose } from "../widgets/index.ts";
import { ViewportCanvas } from "./viewport-canvas.tsx";
import "./viewport.css";

const HINTS = [
  ["Drag", "orbit"],
  ["Shift-drag", "pan"],
  ["Scroll", "zoom"],
  ["F", "frame"],
];

/** The scene as the engine draws it, or why it cannot. */
export function ViewportPanel(): ReactNode {
  const engine = useEditor((state) => state.engine);
  const hasScene = useEditor((state) => !!activeSceneFile(state.scenePath)?.scene);
  const outdated = useEditor((state) => state.sceneError !== null);
  const loading = useFrames((state) => state.sendingScene || !state.everSettled);
  const restart = (label: string): ReactNode => <Button onClick={() => runCommand("restartEngine")}>{label}</Button>;

  if (engine.phase === "stopped") {
    return (
      <EmptyState icon={PowerOff} tone="error" title="The engine has stopped" actions={restart("Restart Engine")}>
        {engine.reason} Your edits are intact and can still be saved.
      </EmptyState>
    );
  }
  if (engine.phase === "running" && !engine.gpu.available) {
    return (
      <EmptyState icon={MonitorOff} tone="warning" title="The viewport needs WebGPU" actions={restart("Try Again")}>
        <p>
          <Prose text={`${sentence(engine.gpu.reason)} ${engine.gpu.remedy}`} />
        </p>
        <p>Every other panel works without it.</p>
      </EmptyState>
    );
  }
  if (!hasScene) return <NoScene />;
  if (engine.phase === "starting") return <EmptyState icon={Hourglass} title="Starting the engine…" />;
  return (
    <>
      <ViewportCanvas generation={engine.generation} />
      <div className="viewport-overlay viewport-tools" role="group" aria-label="Camera">
        <CommandButton id="frameSelection" icon={Focus} />
        <CommandButton id="frameScene" icon={Scan} />
      </div>
      {(outdated || loading) && (
        <p className="viewport-overlay viewport-note" data-tone={outdated ? "warning" : undefined}>
          {outdated ? "Showing the last version that parsed" : "Loading the scene…"}
        </p>
      )}
      <p className="viewport-overlay viewport-hints">
        {HINTS.map(([input, effect]) => (
          <span key={input}>
            <b>{input}</b> {effect}
          </span>
        ))}
      </p>
    </>
  );
}
