import "./theme/base.css";
import { isScenePath } from "covey/tools";
import { createRoot } from "react-dom/client";
import { App } from "./app/app.tsx";
import { followProject, loadProject } from "./app/project.ts";
import { StartFailure } from "./app/start-failure.tsx";
import { connectWindow } from "./app/window-state.ts";
import { listenForShortcuts } from "./commands/keyboard.ts";
import { startEngine } from "./engine/engine-client.ts";
import { startChecks } from "./problems/checks.ts";
import { useEditor } from "./store/editor-state.ts";
import { openFile } from "./store/opening.ts";
import { loadPreferences } from "./store/preferences.ts";
import { publish, token } from "./store/workspace.ts";
import { watchPendingEdits } from "./widgets/pending-edits.ts";

const root = createRoot(document.getElementById("root")!);

async function start(): Promise<void> {
  await Promise.all([loadProject(), loadPreferences()]);
  watchPendingEdits(publish);
  connectWindow();
  listenForShortcuts();
  startChecks();
  startEngine();
  followProject();
  const { project, paths } = useEditor.getState();
  const first = project?.startFile ?? paths.find(isScenePath);
  if (first !== undefined) void openFile(first);
  root.render(<App />);
}

if (token === "") root.render(<StartFailure error={null} />);
else start().catch((error: unknown) => root.render(<StartFailure error={error} />));
