import { type Diagnostic, DiagnosticError, DocumentSource, SceneDocument, SceneHistory } from "covey/tools";
import { type DiskState, OpenFile } from "./open-file.ts";

/** How long typing must pause before the text is read as a scene, so that half-typed words raise no error. */
const TYPING_PAUSE_MS = 300;
/** Joining a longer document's text after every edit would be felt, so there any edit counts as a change. */
const MAX_COMPARED_LENGTH = 1_000_000;

/** The views of a scene that parsed. */
export interface Scene {
  readonly document: SceneDocument;
  readonly history: SceneHistory;
  readonly source: DocumentSource;
}

/** A scene file: one buffer that is edited both as a document and as text, and may be malformed. */
export class SceneFile extends OpenFile {
  /** The last text that parsed, or null if none has. */
  scene: Scene | null = null;
  /** Why the text is not a scene. While there is one, `scene` is out of date and must not be edited. */
  error: Diagnostic | null = null;
  /** Text that the document does not have: typed a moment ago, or malformed. */
  #draft: string | null;
  #savedRevision: number | null = null;
  #typing: { commit(): void } | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(path: string, disk: DiskState) {
    super(path, disk);
    this.#draft = disk.text;
    this.#parseDraft();
  }

  override get text(): string {
    return this.#draft ?? this.scene?.document.text ?? "";
  }

  override get edited(): boolean {
    if (this.#draft !== null) return this.#draft !== this.savedText;
    if (this.scene?.history.revision === this.#savedRevision) return false;
    return this.savedText.length > MAX_COMPARED_LENGTH || this.text !== this.savedText;
  }

  override setText(text: string): void {
    this.#draft = text;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#parseDraft(), TYPING_PAUSE_MS);
    this.notify();
  }

  /** Reads typed text into the document now, and ends the undo step that the typing makes. */
  override settle(): void {
    if (this.#timer !== undefined) this.#parseDraft();
    this.#typing?.commit();
    this.#typing = null;
  }

  override setDiskState(disk: DiskState): void {
    this.#savedRevision = this.scene?.document.text === disk.text ? this.scene.history.revision : null;
    super.setDiskState(disk);
  }

  #parseDraft(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const text = this.#draft;
    if (text === null) return;
    try {
      const { history } = (this.scene ??= this.#openScene(text));
      if (history.document.text !== text) {
        this.#typing ??= history.beginGesture("Edit Text");
        history.apply("Edit Text", [{ kind: "replaceText", text }]);
      }
      if (text === this.savedText) this.#savedRevision = history.revision;
      this.#draft = this.error = null;
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.error = error.diagnostic;
    }
    this.notify();
  }

  #openScene(text: string): Scene {
    const document = new SceneDocument(text, this.path);
    const history = new SceneHistory(document);
    history.subscribe(() => this.notify());
    return { document, history, source: new DocumentSource(history) };
  }
}
