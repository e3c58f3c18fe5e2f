import type { editor } from "monaco-editor/editor/editor.api";
import type { OpenFile } from "../files/open-file.ts";
import type { Problem } from "../store/editor-state.ts";
import { languageOf } from "./languages.ts";
import { monaco } from "./monaco.ts";
import { applyChanges, changedLines } from "./text-edits.ts";

/** The longest message that is written out at the end of its line. */
const MAX_INLINE_MESSAGE = 120;

/** Monaco's view of an open file. Each follows the other's changes. */
export class FileModel {
  readonly file: OpenFile;
  readonly model: editor.ITextModel;
  /** The cursor and scroll position while another tab is in front. */
  viewState: editor.ICodeEditorViewState | null = null;
  /** The file's text as the model last had it, with the file's own line endings. */
  #text: string;
  #following = false;
  #decorations: string[] = [];
  readonly #unsubscribe: () => void;

  constructor(file: OpenFile) {
    this.file = file;
    this.#text = file.text;
    this.model = monaco.editor.createModel(this.#text, languageOf(file.path));
    this.model.updateOptions({
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    this.model.onDidChangeContent(({ changes, isEolChange, isFlush }) => {
      if (this.#following) return;
      this.#text = isEolChange || isFlush ? this.model.getValue() : applyChanges(this.#text, changes);
      file.setText(this.#text);
    });
    this.#unsubscribe = file.subscribe(() => this.#follow());
  }

  /** Underlines this file's problems, and writes each error's message on its line. */
  showProblems(problems: readonly Problem[]): void {
    const { model } = this;
    const markers = problems.flatMap((problem): editor.IMarkerData[] => {
      if (problem.file !== this.file.path) return [];
      const start = model.validatePosition({ lineNumber: problem.line, column: problem.column });
      const end = problem.end ?? {
        line: start.lineNumber,
        column: model.getWordAtPosition(start)?.endColumn ?? start.column + 1,
      };
      return [
        {
          severity: problem.severity === "error" ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
          message: problem.remedy ? `${problem.message}\n${problem.remedy}` : problem.message,
          startLineNumber: start.lineNumber,
          startColumn: start.column,
          endLineNumber: end.line,
          endColumn: end.column,
        },
      ];
    });
    monaco.editor.setModelMarkers(model, "covey", markers);
    const errors = markers.filter(({ severity }) => severity === monaco.MarkerSeverity.Error);
    const firstOnLine = new Map(errors.reverse().map((marker) => [marker.startLineNumber, marker.message]));
    this.#decorations = model.deltaDecorations(
      this.#decorations,
      [...firstOnLine].map(([line, message]) => ({
        range: new monaco.Range(line, 1, line, model.getLineMaxColumn(line)),
        options: {
          isWholeLine: true,
          showIfCollapsed: true,
          className: "code-problem-line",
          after: {
            content: `   ${message.split("\n")[0]}`.slice(0, MAX_INLINE_MESSAGE),
            inlineClassName: "code-problem-message",
            cursorStops: monaco.editor.InjectedTextCursorStops.Left,
          },
        },
      })),
    );
  }

  dispose(): void {
    this.#unsubscribe();
    this.model.dispose();
  }

  /** Takes in a change from the disk or another panel as one small edit, which keeps the cursor and can be undone. */
  #follow(): void {
    const { model } = this;
    if (this.file.text === this.#text) return;
    this.#text = this.file.text;
    this.#following = true;
    try {
      model.pushStackElement();
      const eol = /\r\n|\n/.exec(this.#text)?.[0] ?? model.getEOL();
      if (eol !== model.getEOL()) model.pushEOL(monaco.editor.EndOfLineSequence[eol === "\n" ? "LF" : "CRLF"]);
      const { start, end, text } = changedLines(model.getValue(), this.#text.replace(/\r\n?|\n/g, eol));
      const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
      model.pushEditOperations(null, [{ range, text }], () => null);
      model.pushStackElement();
    } finally {
      this.#following = false;
    }
  }
}
