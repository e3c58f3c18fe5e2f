// Follows the project on the host: its manifest, its files and its code.
import type { HostEvent, ProjectInfo } from "../../electron/host/api.ts";
import { fileChanged, restartEngine } from "../engine/engine-client.ts";
import { baseName } from "../files/paths.ts";
import { HostError } from "../host/host-client.ts";
import { useEditor } from "../store/editor-state.ts";
import { ask, CANCEL, dismissNotice, explain, showNotice } from "../store/messages.ts";
import { setProblems } from "../store/problems.ts";
import { files, host } from "../store/workspace.ts";

/** A checkout changes many files at once, and one listing serves them all. */
const LISTING_DELAY_MS = 100;
let listingTimer: ReturnType<typeof setTimeout> | undefined;

/** Reports a failure of background work, unless it is the lost connection, which is on screen already. */
const report = (key: string, title: string) => (error: unknown) => {
  if (!(error instanceof HostError && error.status === 0)) showNotice({ key, title, detail: explain(error) });
};

function setProject(project: ProjectInfo): void {
  useEditor.setState({ project });
  setProblems("manifest", project.diagnostics);
}

/** Reads the project and its list of files. */
export async function loadProject(): Promise<void> {
  const [project] = await Promise.all([host.project(), loadListing()]);
  setProject(project);
}

async function loadListing(): Promise<void> {
  const { paths, truncated } = await host.files();
  useEditor.setState({ paths, pathsTruncated: truncated });
}

async function reloadProject(): Promise<void> {
  const before = useEditor.getState().project;
  await loadProject();
  const after = useEditor.getState().project;
  const differs = (key: keyof ProjectInfo): boolean => before?.[key] !== after?.[key];
  if (differs("entry") || differs("trusted") || differs("assetsFolder")) await restartEngine();
}

function reloadProjectSoon(): void {
  clearTimeout(listingTimer);
  listingTimer = setTimeout(
    () => void reloadProject().catch(report("project", "Could not read the project")),
    LISTING_DELAY_MS,
  );
}

function refreshFile(path: string): void {
  const key = `reload:${path}`;
  files.refresh(path).then(() => dismissNotice(key), report(key, `Could not reload ${baseName(path)}`));
}

function onEvent(event: HostEvent): void {
  if (event.type === "code") return void restartEngine();
  if (event.type === "file") {
    // An open file tells the engine itself, and only if its text changes.
    if (files.get(event.path)) refreshFile(event.path);
    else fileChanged(event.path);
    // Manifests lie at the root.
    if (event.change !== "changed" || !event.path.includes("/")) reloadProjectSoon();
    return;
  }
  for (const { path } of files.all) refreshFile(path);
  reloadProjectSoon();
  if (useEditor.getState().connected) return;
  useEditor.setState({ connected: true });
  // Any asset or source file may have changed unseen.
  void restartEngine();
}

/** Follows the host's events for the life of the page. */
export function followProject(): void {
  host.listen(onEvent, () => useEditor.setState({ connected: false }));
}

/** Whether the project has code that the user has not allowed to run. */
export const needsTrust = (project: ProjectInfo | null): boolean => !!project?.entry && !project.trusted;

/** Lets the project's code run, now and on later launches. */
export async function trustProject(): Promise<void> {
  try {
    setProject(await host.trust());
    await restartEngine();
  } catch (error) {
    showNotice({ key: "trust", title: "Could not trust the project", detail: explain(error) });
  }
}

/** Asks, and then trusts the project. */
export async function askToTrust(): Promise<void> {
  const answer = await ask(
    "Trust this project?",
    `Covey will run the code in ${useEditor.getState().project?.root}, now and whenever you open it. Trust it only if you know where it came from.`,
    [CANCEL, { answer: "trust", label: "Trust and Run", variant: "primary" }],
  );
  if (answer === "trust") await trustProject();
}
