import "dockview-react/dist/styles/dockview.css";
import { type DockviewApi, DockviewReact, type DockviewTheme } from "dockview-react";
import type { IDockviewHeaderActionsProps, IDockviewPanelHeaderProps, IDockviewPanelProps } from "dockview-react";
import { Maximize2, Minimize2 } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { type PanelName, useEditor } from "../store/editor-state.ts";
import { enterArea } from "../store/opening.ts";
import { IconButton, Panel } from "../widgets/index.ts";
import "./dock.css";
import { GAP, manageLayout } from "./layout.ts";
import { PANELS } from "./panels.ts";

const THEME: DockviewTheme = {
  name: "covey",
  className: "dock",
  colorScheme: "dark",
  gap: GAP,
  dndPanelOverlay: "group",
  dndTabIndicator: "line",
};
/** What takes the focus when a panel is shown from the keyboard, best first. */
const FOCUS_TARGETS = [".monaco-editor [role=textbox]", "[role=tree], canvas", "input, button:enabled, [tabindex='0']"];

function DockedPanel({ api }: IDockviewPanelProps): ReactNode {
  const name = api.id as PanelName;
  const { content: Content, area } = PANELS[name];
  const [seen, setSeen] = useState(api.isVisible);
  // The dock takes a hidden or moved panel out of the page, which resets its scroll positions.
  const scrolled = useRef(new Map<Element, number>());
  useEffect(() => {
    const onShown = (): void => {
      if (!api.isVisible) return;
      setSeen(true);
      const positions = [...scrolled.current];
      requestAnimationFrame(() => {
        for (const [element, top] of positions) {
          if (element.isConnected) element.scrollTop ||= top;
          else scrolled.current.delete(element);
        }
      });
    };
    onShown();
    const listeners = [api.onDidVisibilityChange(onShown), api.onDidGroupChange(onShown)];
    return () => listeners.forEach((listener) => listener.dispose());
  }, [api]);
  const enter = (): void => area && enterArea(area);
  return (
    <div
      className="dock-panel"
      onFocusCapture={enter}
      onPointerDownCapture={enter}
      onScrollCapture={({ target }) => target instanceof Element && scrolled.current.set(target, target.scrollTop)}
    >
      <Panel name={name}>
        <Suspense>{seen && <Content />}</Suspense>
      </Panel>
    </div>
  );
}

function ProblemCount(): ReactNode {
  const problems = useEditor((state) => state.problems);
  return (
    problems[0] && (
      <span className="badge" data-tone={problems[0].severity}>
        {problems.length}
      </span>
    )
  );
}

function Tab({ api }: IDockviewPanelHeaderProps): ReactNode {
  const { icon: Icon } = PANELS[api.id as PanelName];
  return (
    <div className="dock-tab" onDoubleClick={() => (api.isMaximized() ? api.exitMaximized() : api.maximize())}>
      <Icon />
      {api.id}
      {api.id === "Problems" && <ProblemCount />}
    </div>
  );
}

function GroupActions({ api, containerApi, activePanel }: IDockviewHeaderActionsProps): ReactNode {
  const maximized = useSyncExternalStore(
    (onChange) => {
      const listener = containerApi.onDidMaximizedGroupChange(onChange);
      return () => listener.dispose();
    },
    () => api.isMaximized(),
  );
  return (
    <IconButton
      className="dock-action"
      data-maximized={maximized}
      icon={maximized ? Minimize2 : Maximize2}
      label={`${maximized ? "Restore" : "Maximize"} ${activePanel?.id ?? "panel"}`}
      onClick={() => (maximized ? api.exitMaximized() : api.maximize())}
    />
  );
}

function onReady({ api }: { api: DockviewApi }): void {
  // The dock names each group as a region after its front panel, and the panel inside is that region already.
  api.onDidAddGroup((group) => group.element.setAttribute("role", "group"));
  manageLayout(api);
  for (const group of api.groups) group.element.setAttribute("role", "group");

  const show = ({ name, focus }: { name: PanelName; focus: boolean }): void => {
    const panel = api.getPanel(name);
    if (!panel) return;
    if (api.hasMaximizedGroup() && !panel.api.isMaximized()) {
      // Clicking in a maximized viewport must not undo it just to show the inspector.
      if (!focus && name !== "Code") return;
      api.exitMaximizedGroup();
    }
    // Nor may a panel that comes forward unasked cover the one being worked in.
    if (!focus && name !== "Code" && panel.group.element.contains(document.activeElement)) return;
    if (panel.group.activePanel !== panel) panel.group.model.openPanel(panel, { skipSetGroupActive: true });
    if (!focus) return;
    requestAnimationFrame(() => {
      const targets = FOCUS_TARGETS.map((selector) => panel.view.content.element.querySelector<HTMLElement>(selector));
      (targets.find(Boolean) ?? panel.group.element.querySelector<HTMLElement>(".dv-active-tab"))?.focus();
    });
  };
  const { shownPanel } = useEditor.getState();
  if (shownPanel) show(shownPanel);
  useEditor.subscribe(
    (state, before) => state.shownPanel && state.shownPanel !== before.shownPanel && show(state.shownPanel),
  );
}

const COMPONENTS = { panel: DockedPanel };

/** The panels, which can be dragged, split, resized and maximized, but never lost. */
export function Dock(): ReactNode {
  return (
    <DockviewReact
      theme={THEME}
      components={COMPONENTS}
      defaultTabComponent={Tab}
      rightHeaderActionsComponent={GroupActions}
      disableFloatingGroups
      announcements={false}
      onReady={onReady}
    />
  );
}
