import type { editor } from "monaco-editor/editor/editor.api";
import { type ReactNode, useEffect, useRef } from "react";
import { type EditorState, useEditor } from "../store/editor-state.ts";
import { files } from "../store/workspace.ts";
import { FileModel } from "./file-model.ts";
import { monaco } from "./monaco.ts";
import { textUndo } from "./text-undo.ts";
import { designToken } from "./theme.ts";

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  theme: "covey",
  automaticLayout: true,
  fontFamily: designToken("font-mono"),
  fontSize: 12,
  lineHeight: 19,
  padding: { top: 2, bottom: 8 },
  minimap: { enabled: false },
  lineNumbersMinChars: 4,
  scrollBeyondLastLine: false,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlightOnlyWhenFocus: true,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  bracketPairColorization: { enabled: false },
  // Suggestions are only words from the file, so Enter must stay a new line.
  acceptSuggestionOnEnter: "off",
  unusualLineTerminators: "off",
  fixedOverflowWidgets: true,
};

/** Shows the active tab in `view`, and keeps a model for each tab. Returns a function that ends this. */
function followTabs(view: editor.IStandaloneCodeEditor): () => void {
  const models = new Map<string, FileModel>();
  let shown: FileModel | undefined;

  const showCursor = (): void => {
    const position = view.getPosition();
    useEditor.setState({ cursor: position && { line: position.lineNumber, column: position.column } });
  };

  const update = (state: EditorState, before?: EditorState): void => {
    if (state.problems !== before?.problems) for (const model of models.values()) model.showProblems(state.problems);
    const file = files.get(state.activeTab);
    if (file !== shown?.file) {
      if (shown) shown.viewState = view.saveViewState();
      shown = file && models.get(file.path);
      if (file && !shown) {
        models.set(file.path, (shown = new FileModel(file)));
        shown.showProblems(state.problems);
      }
      view.setModel(shown?.model ?? null);
      view.restoreViewState(shown?.viewState ?? null);
      view.updateOptions({ ariaLabel: `Code of ${file?.path}` });
      showCursor();
    }
    for (const [path, model] of models) {
      if (state.tabs.includes(path) || model === shown) continue;
      models.delete(path);
      model.dispose();
    }
    const { reveal } = state;
    if (!reveal || reveal === before?.reveal || reveal.path !== file?.path) return;
    // The panel may be on its way to the front, and has no size until then.
    requestAnimationFrame(() => {
      if (shown?.file !== file) return;
      view.layout();
      if (reveal.position) {
        const position = { lineNumber: reveal.position.line, column: reveal.position.column };
        view.setPosition(position);
        view.revealPositionInCenterIfOutsideViewport(position, monaco.editor.ScrollType.Immediate);
      }
      // The user may have moved on while Monaco loaded.
      const { area, questions } = useEditor.getState();
      if (area === "code" && questions.length === 0) view.focus();
    });
  };

  view.onDidChangeCursorPosition(showCursor);
  update(useEditor.getState());
  const unsubscribe = useEditor.subscribe(update);
  return () => {
    unsubscribe();
    shown = undefined;
    view.dispose();
    for (const model of models.values()) model.dispose();
  };
}

/** Monaco, showing the active tab. */
export function CodeEditor(): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Hovers and suggestions live outside the dock, which would clip them.
    const widgets = Object.assign(document.createElement("div"), { className: "monaco-editor code-widgets" });
    document.body.append(widgets);
    const view = monaco.editor.create(holder.current!, { ...OPTIONS, overflowWidgetsDomNode: widgets });
    textUndo.current = (direction) => {
      view.focus();
      view.trigger("menu", direction, null);
    };
    const stop = followTabs(view);
    return () => {
      textUndo.current = null;
      stop();
      widgets.remove();
    };
  }, []);
  // Monaco puts its context menu beside the editor, and the second class gives it the theme there.
  return <div ref={holder} className="code-editor monaco-component" />;
}
