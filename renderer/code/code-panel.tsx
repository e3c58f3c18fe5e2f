import { Code, X } from "lucide-react";
import { type KeyboardEvent, lazy, type ReactNode, Suspense, useEffect, useMemo, useRef } from "react";
import { FileIcon } from "../assets/file-icon.tsx";
import { fileKind } from "../files/file-kinds.ts";
import { baseName, folderOf } from "../files/paths.ts";
import { openText, useEditor } from "../store/index.ts";
import { closeTab } from "../store/saving.ts";
import { Button, EmptyState } from "../widgets/index.ts";
import "./code.css";

const CodeEditor = lazy(async () => ({ default: (await import("./code-editor.tsx")).CodeEditor }));

function FileTab({ path, ambiguous }: { readonly path: string; readonly ambiguous: boolean }): ReactNode {
  const active = useEditor((state) => state.activeTab === path);
  const unsaved = useEditor((state) => state.unsaved.includes(path));
  const missing = useEditor((state) => state.missing.includes(path));
  const broken = useEditor((state) =>
    state.problems.some(({ file, severity }) => file === path && severity === "error"),
  );
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (active) element.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active]);
  return (
    <div
      ref={element}
      className="file-tab"
      data-active={active}
      data-unsaved={unsaved}
      onAuxClick={({ button }) => button === 1 && void closeTab(path)}
    >
      <button
        type="button"
        role="tab"
        aria-selected={active}
        aria-description={unsaved ? "unsaved" : undefined}
        tabIndex={active ? 0 : -1}
        title={missing ? `${path} (deleted on disk)` : path}
        onClick={() => void openText(path)}
      >
        <FileIcon path={path} />
        <span className="file-name" data-broken={broken} data-missing={missing}>
          {baseName(path)}
        </span>
        {ambiguous && <span className="file-tab-folder">{baseName(folderOf(path) ?? "")}</span>}
      </button>
      <button
        type="button"
        className="file-tab-close"
        aria-label={`Close ${baseName(path)}`}
        tabIndex={-1}
        onClick={() => void closeTab(path)}
      >
        <span className="unsaved-dot" />
        <X />
      </button>
    </div>
  );
}

function onTabKey(event: KeyboardEvent<HTMLElement>): void {
  const { tabs, activeTab } = useEditor.getState();
  if (activeTab === null) return;
  if (event.key === "Delete") void closeTab(activeTab);
  const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[event.key];
  if (step === undefined) return;
  const index = (tabs.indexOf(activeTab) + step) % tabs.length;
  useEditor.setState({ activeTab: tabs[index] ?? activeTab });
  event.currentTarget.querySelectorAll<HTMLElement>("[role=tab]")[index]?.focus();
}

function NothingOpen(): ReactNode {
  const paths = useEditor((state) => state.paths);
  const entry = useEditor((state) => state.project?.entry);
  const suggestions = useMemo(
    () => [...paths.filter((path) => fileKind(path) === "shader").slice(0, 2), ...(entry ? [entry] : [])],
    [paths, entry],
  );
  const actions = suggestions.map((path) => (
    <Button key={path} onClick={() => void openText(path)}>
      <FileIcon path={path} />
      Open {baseName(path)}
    </Button>
  ));
  return (
    <EmptyState icon={Code} title="No file is open" actions={actions.length > 0 && actions}>
      Choose a file in Assets. The viewport follows a shader as you type.
    </EmptyState>
  );
}

/** The open text files, in tabs. */
export function CodePanel(): ReactNode {
  const tabs = useEditor((state) => state.tabs);
  if (tabs.length === 0) return <NothingOpen />;
  return (
    <>
      <div
        className="file-tabs"
        role="tablist"
        aria-label="Open files"
        onKeyDown={onTabKey}
        onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
      >
        {tabs.map((path) => (
          <FileTab
            key={path}
            path={path}
            ambiguous={tabs.some((other) => other !== path && baseName(other) === baseName(path))}
          />
        ))}
      </div>
      <Suspense fallback={<EmptyState icon={Code} title="Loading the editor…" />}>
        <CodeEditor />
      </Suspense>
    </>
  );
}
