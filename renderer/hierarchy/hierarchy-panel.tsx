import type { WorldSource } from "covey/tools";
import { ChevronsDownUp, Copy, FileCode, Focus, ListTree, SearchX } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { NoScene } from "../app/no-scene.tsx";
import { CommandButton } from "../commands/command-button.tsx";
import { isEnabled, runCommand } from "../commands/commands.ts";
import { select, showPanel, useEditor } from "../store/index.ts";
import { copyText, count } from "../store/messages.ts";
import { Tree, type TreeHandle } from "../tree/tree.tsx";
import { EmptyState, IconButton, PanelToolbar, SearchInput } from "../widgets/index.ts";
import { EntityIcon } from "./entity-icon.tsx";
import { EntityOutline } from "./entity-outline.ts";
import { labelOf, useEntitySearch } from "./use-entity-search.ts";

/** A scene with more roots than this starts folded. */
const MAX_UNFOLDED_ROOTS = 60;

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
  const search = typed.trim().toLowerCase();
  const result = useEntitySearch(outline, model, search);
  const found = result?.tree ?? null;
  const searching = search !== "" && result?.search !== search;
  const roots = useMemo(() => (found ?? model).children(null), [found, model]);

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
          key={result?.search}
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
      {(searching || roots.length > 0) && search !== "" && (
        <p className="panel-note" role="status">
          {searching ? "Searching…" : count(found?.matches.size ?? 0, "match", "matches")}
        </p>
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
