import { type EntitySummary, shortPath, type WorldSource } from "covey/tools";
import { ChevronsDownUp, Copy, FileCode, Focus, ListTree, SearchX } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { NoScene } from "../app/no-scene.tsx";
import { CommandButton } from "../commands/command-button.tsx";
import { isEnabled, runCommand } from "../commands/commands.ts";
import { select, showPanel, useEditor } from "../store/index.ts";
import { copyText } from "../store/messages.ts";
import { filterTree, flattenTree } from "../tree/tree-rows.ts";
import { Tree, type TreeHandle } from "../tree/tree.tsx";
import { EmptyState, IconButton, PanelToolbar, SearchInput } from "../widgets/index.ts";
import { EntityIcon } from "./entity-icon.tsx";
import { EntityOutline } from "./entity-outline.ts";

/** A scene with more roots than this starts folded. */
const MAX_UNFOLDED_ROOTS = 60;

const labelOf = (entity: EntitySummary | undefined): string => entity?.name || `Entity ${entity?.label ?? ""}`;

/** Whether an entity's name, id or a component's name holds the search. */
function matcher(search: string): (entity: EntitySummary | undefined) => boolean {
  const byType = new Map<string, boolean>();
  const typeMatches = (path: string): boolean => {
    if (!byType.has(path)) byType.set(path, shortPath(path).toLowerCase().includes(search));
    return byType.get(path) === true;
  };
  return (entity) =>
    entity !== undefined &&
    (labelOf(entity).toLowerCase().includes(search) ||
      entity.id === search ||
      entity.label === search ||
      entity.components.some(typeMatches));
}

function selectEntity(id: string | null): void {
  select(id === null ? [] : [id]);
  if (id !== null) showPanel("Inspector");
}

function Entities({ world }: { readonly world: WorldSource }): ReactNode {
  const outline = useMemo(() => new EntityOutline(world), [world]);
  const model = useSyncExternalStore(outline.subscribe, () => outline.model);
  const selected = useEditor((state) => state.selection[0] ?? null);
  const tree = useRef<TreeHandle>(null);
  const [typed, setTyped] = useState("");
  const search = useDeferredValue(typed.trim().toLowerCase());
  const found = useMemo(() => {
    if (search === "") return null;
    outline.describe(flattenTree(model, () => true).map(({ id }) => id));
    const isMatch = matcher(search);
    return filterTree(model, (id) => isMatch(outline.summary(id)));
  }, [outline, model, search]);
  const roots = (found ?? model).children(null);

  const enterTree = (): void => {
    const [first] = found?.matches ?? roots;
    if (first !== undefined && (selected === null || found?.matches.has(selected) === false)) selectEntity(first);
    tree.current?.focus();
  };

  return (
    <>
      <PanelToolbar>
        <SearchInput label="Search entities" value={typed} onChange={setTyped} onSubmit={enterTree} />
        <IconButton icon={ChevronsDownUp} label="Collapse All" onClick={() => tree.current?.collapseAll()} />
        <CommandButton id="openSceneText" icon={FileCode} />
      </PanelToolbar>
      {roots.length > 0 ? (
        <Tree
          key={search}
          ref={tree}
          label="Hierarchy"
          model={found ?? model}
          startsExpanded={() => found !== null || roots.length <= MAX_UNFOLDED_ROOTS}
          selected={selected}
          onSelect={selectEntity}
          activateOn="double-click"
          onActivate={() => runCommand("frameSelection")}
          rowMenu={(id) => [
            {
              label: "Frame",
              icon: Focus,
              disabled: !isEnabled("frameSelection", useEditor.getState()),
              onSelect: () => runCommand("frameSelection"),
            },
            { label: "Show in Text", icon: FileCode, onSelect: () => runCommand("openSceneText") },
            "separator",
            { label: "Copy Id", icon: Copy, onSelect: () => copyText(id) },
          ]}
          rowLabel={(id) => labelOf(outline.summary(id))}
          renderRow={({ id, expanded }) => {
            const entity = outline.summary(id);
            const dim = found ? !found.matches.has(id) : false;
            return (
              entity && (
                <>
                  <EntityIcon entity={entity} />
                  <span
                    className={dim ? "truncate tree-dim" : "truncate"}
                    title={`${labelOf(entity)} (${entity.label})`}
                  >
                    {labelOf(entity)}
                  </span>
                  {expanded === false && <span className="tree-dim">{model.children(id).length}</span>}
                </>
              )
            );
          }}
        />
      ) : found ? (
        <EmptyState icon={SearchX} title="No matching entities">
          Search by name, id or component.
        </EmptyState>
      ) : (
        <EmptyState icon={ListTree} title="This scene has no entities">
          Open it as text to write some.
        </EmptyState>
      )}
    </>
  );
}

/** The scene's entities as a tree. */
export function HierarchyPanel(): ReactNode {
  const world = useEditor((state) => state.world);
  const scenePath = useEditor((state) => state.scenePath);
  return world ? <Entities key={scenePath} world={world} /> : <NoScene />;
}
