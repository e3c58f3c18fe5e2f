import {
  Box,
  CircleAlert,
  Code,
  Database,
  FolderTree,
  ListTree,
  type LucideIcon,
  SlidersHorizontal,
  Workflow,
} from "lucide-react";
import { type ComponentType, lazy } from "react";
import { AssetsPanel } from "../assets/assets-panel.tsx";
import { CodePanel } from "../code/code-panel.tsx";
import { HierarchyPanel } from "../hierarchy/hierarchy-panel.tsx";
import { InspectorPanel } from "../inspector/inspector-panel.tsx";
import { ResourcesPanel } from "../inspector/resources-panel.tsx";
import { ProblemsPanel } from "../problems/problems-panel.tsx";
import type { EditorState, PanelName } from "../store/editor-state.ts";
import { ViewportPanel } from "../viewport/viewport-panel.tsx";

interface PanelKind {
  readonly icon: LucideIcon;
  readonly content: ComponentType;
  /** What Save and Undo apply to after working in this panel. With none, it stays as it was. */
  readonly area?: EditorState["area"];
}

const SchedulePanel = lazy(async () => ({ default: (await import("../schedule/schedule-panel.tsx")).SchedulePanel }));

export const PANELS: Readonly<Record<PanelName, PanelKind>> = {
  Hierarchy: { icon: ListTree, content: HierarchyPanel, area: "scene" },
  Assets: { icon: FolderTree, content: AssetsPanel },
  Viewport: { icon: Box, content: ViewportPanel, area: "scene" },
  Schedule: { icon: Workflow, content: SchedulePanel },
  Code: { icon: Code, content: CodePanel, area: "code" },
  Inspector: { icon: SlidersHorizontal, content: InspectorPanel, area: "scene" },
  Resources: { icon: Database, content: ResourcesPanel, area: "scene" },
  Problems: { icon: CircleAlert, content: ProblemsPanel },
};
