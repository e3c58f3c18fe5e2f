import type { DockviewApi, SerializedDockview } from "dockview-react";
import type { PanelName } from "../store/editor-state.ts";
import { preference, setPreference } from "../store/preferences.ts";

/** Raise this when the set of panels or the default layout changes, so that stored layouts are dropped. */
const LAYOUT_VERSION = 1;
const PANEL_NAMES: readonly PanelName[] = [
  "Hierarchy",
  "Assets",
  "Viewport",
  "Schedule",
  "Code",
  "Inspector",
  "Resources",
  "Problems",
];

/** The space between groups, in pixels. */
export const GAP = 4;
/** These hold rows of three numbers, which a shrinking window must not squeeze. */
const MINIMUM_WIDTHS: Partial<Record<PanelName, number>> = { Inspector: 288, Resources: 288 };

let dock: DockviewApi | null = null;

/** Three columns, with the code under the viewport and the problems beside it, so a shader's effect is in sight. */
function defaultLayout(width: number, height: number): SerializedDockview {
  const clamp = (share: number, least: number, most: number): number =>
    Math.round(Math.min(most, Math.max(least, share * width)));
  const [left, right] = [clamp(0.175, 208, 300), clamp(0.235, 296, 400)];
  const group = (share: number, ...views: PanelName[]): Branch => ({
    type: "leaf",
    size: Math.round(share * height),
    data: { id: `group-${views[0]}`, views, activeView: views[0]! },
  });
  const column = (size: number, ...data: Branch[]): Branch => ({ type: "branch", size, data });
  const root = column(
    height,
    column(left, group(0.56, "Hierarchy"), group(0.44, "Assets")),
    column(width - left - right, group(0.56, "Viewport", "Schedule"), group(0.44, "Code")),
    column(right, group(0.77, "Inspector", "Resources"), group(0.23, "Problems")),
  );
  return {
    grid: { root, width, height, orientation: "HORIZONTAL" as SerializedDockview["grid"]["orientation"] },
    panels: Object.fromEntries(
      PANEL_NAMES.map((name) => [
        name,
        {
          id: name,
          title: name,
          contentComponent: "panel",
          minimumWidth: MINIMUM_WIDTHS[name] ?? 200,
          minimumHeight: 90,
        },
      ]),
    ),
    activeGroup: "group-Viewport",
  };
}

type Branch = SerializedDockview["grid"]["root"];

/** The dock saves sizes without their share of the gaps but loads them with it, so they would drift at each launch. */
function withGaps(node: Branch, share = 0): Branch {
  const { data, size = 0 } = node;
  const children = Array.isArray(data) ? data.map((child) => withGaps(child, GAP - GAP / data.length)) : data;
  return { ...node, data: children, size: Math.round(size + share) };
}

/** Puts every panel back where it starts. */
export function resetLayout(): void {
  dock?.fromJSON(defaultLayout(dock.width, dock.height), { reuseExistingPanels: true });
}

function restoreLayout(api: DockviewApi): boolean {
  const stored = preference("layout") as { version?: unknown; dock?: SerializedDockview } | null | undefined;
  if (stored?.version !== LAYOUT_VERSION || !stored.dock?.grid) return false;
  try {
    // Only the arrangement is taken from storage. What a panel is comes from this version of the editor.
    api.fromJSON({ ...defaultLayout(api.width, api.height), grid: stored.dock.grid });
  } catch {
    return false;
  }
  const usable = api.groups.every((group) => group.panels.length > 0 && Number.isFinite(group.width + group.height));
  return usable && api.panels.length === PANEL_NAMES.length && PANEL_NAMES.every((name) => api.getPanel(name));
}

/** Lays a new dock out as it was left, or by default if that cannot be done, and remembers each change. */
export function manageLayout(api: DockviewApi): void {
  dock = api;
  if (!restoreLayout(api)) api.fromJSON(defaultLayout(api.width, api.height));
  api.onDidLayoutChange(() => {
    if (api.hasMaximizedGroup()) return;
    const { grid } = api.toJSON();
    setPreference("layout", { version: LAYOUT_VERSION, dock: { grid: { ...grid, root: withGaps(grid.root) } } });
  });
}
