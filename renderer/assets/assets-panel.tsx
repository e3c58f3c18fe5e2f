import { ChevronsDownUp, Copy, FileCode, Folder, FolderOpen, SearchX } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { isBinaryPath } from "../files/file-kinds.ts";
import { baseName, projectToAssetPath } from "../files/paths.ts";
import { openFile, openText, useEditor } from "../store/index.ts";
import { copyText } from "../store/messages.ts";
import { currentPath } from "../store/saving.ts";
import { flattenTree, type TreeModel } from "../tree/tree-rows.ts";
import { Tree, type TreeHandle } from "../tree/tree.tsx";
import { EmptyState, IconButton, type MenuItem, PanelToolbar, SearchInput } from "../widgets/index.ts";
import { FileIcon } from "./file-icon.tsx";
import { fileTree } from "./file-tree.ts";

/** A project with more files than this starts folded. */
const MAX_UNFOLDED_FILES = 60;
/** So does a folder with more entries than this, which would push the others out of view. */
const MAX_UNFOLDED_ENTRIES = 8;

const matchingFiles = (paths: readonly string[], search: string): TreeModel =>
  fileTree(paths.filter((path) => path.toLowerCase().includes(search)));

function fileMenu(path: string, isFolder: boolean): MenuItem[] {
  const assetPath = projectToAssetPath(useEditor.getState().project?.assetsFolder ?? "", path);
  const disabled = isFolder || isBinaryPath(path);
  return [
    { label: "Open as Text", icon: FileCode, disabled, onSelect: () => void openText(path) },
    { label: "Copy Asset Path", icon: Copy, disabled: assetPath === null, onSelect: () => copyText(assetPath ?? "") },
  ];
}

/** The project's files as a tree. */
export function AssetsPanel(): ReactNode {
  const paths = useEditor((state) => state.paths);
  const truncated = useEditor((state) => state.pathsTruncated);
  const unsaved = useEditor((state) => state.unsaved);
  const missing = useEditor((state) => state.missing);
  const problems = useEditor((state) => state.problems);
  const current = useEditor(currentPath);
  const tree = useRef<TreeHandle>(null);
  const [typed, setTyped] = useState("");
  const wanted = typed.trim().toLowerCase();
  const deferred = useDeferredValue(wanted);
  const [submitted, setSubmitted] = useState<string | null>(null);
  const search = submitted === wanted ? wanted : deferred;
  // The mark follows the file being worked on, until the user moves it.
  const [mark, setMark] = useState({ from: current, path: current });
  if (mark.from !== current) setMark({ from: current, path: current });
  const setMarked = (path: string | null): void => setMark({ from: current, path });

  const listed = useMemo(() => [...new Set([...paths, ...missing])], [paths, missing]);
  const model = useMemo(() => matchingFiles(listed, search), [listed, search]);
  const broken = useMemo(() => new Set(problems.map(({ file, severity }) => severity === "error" && file)), [problems]);

  const enterTree = (): void => {
    // The tree may lag behind the typing, and it is the up-to-date one that must get the focus.
    flushSync(() => setSubmitted(wanted));
    if (wanted !== "") {
      const rows = flattenTree(matchingFiles(listed, wanted), () => true);
      setMarked(rows.find((row) => row.expanded === undefined)?.id ?? null);
    }
    tree.current?.focus();
  };

  return (
    <>
      <PanelToolbar>
        <SearchInput label="Search files" value={typed} onChange={setTyped} onSubmit={enterTree} />
        <IconButton icon={ChevronsDownUp} label="Collapse Folders" onClick={() => tree.current?.collapseAll()} />
      </PanelToolbar>
      {model.children(null).length > 0 ? (
        <Tree
          key={search}
          ref={tree}
          label="Assets"
          model={model}
          startsExpanded={(folder) =>
            search !== "" ||
            (paths.length <= MAX_UNFOLDED_FILES && model.children(folder).length <= MAX_UNFOLDED_ENTRIES)
          }
          selected={mark.path}
          onSelect={setMarked}
          activateOn="click"
          onActivate={(path) => void openFile(path)}
          rowMenu={(path) => fileMenu(path, model.children(path).length > 0)}
          rowLabel={baseName}
          renderRow={({ id, expanded }) => {
            const FolderIcon = expanded ? FolderOpen : Folder;
            return (
              <>
                {expanded === undefined ? <FileIcon path={id} /> : <FolderIcon className="tree-dim" />}
                <span
                  className="truncate file-name"
                  title={id}
                  data-broken={broken.has(id)}
                  data-missing={missing.includes(id)}
                >
                  {baseName(id)}
                </span>
                {unsaved.includes(id) && <span className="unsaved-dot" role="img" aria-label="unsaved" />}
              </>
            );
          }}
        />
      ) : search === "" ? (
        <EmptyState icon={FolderOpen} title="This folder is empty">
          Files appear here as you add them.
        </EmptyState>
      ) : (
        <EmptyState icon={SearchX} title="No matching files">
          Search by any part of a path.
        </EmptyState>
      )}
      {truncated && <p className="panel-note">Only the first {paths.length.toLocaleString("en")} files are listed.</p>}
    </>
  );
}
