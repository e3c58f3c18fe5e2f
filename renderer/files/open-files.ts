import { DiagnosticError, decodeText, encodeText, isScenePath } from "covey/tools";
import type { Disk, DiskFile } from "../host/host-client.ts";
import { type DiskState, OpenFile } from "./open-file.ts";
import { SceneFile } from "./scene-file.ts";

/** The questions that only the user can settle. */
export interface FileQuestions {
  /** A file with unsaved edits has changed on disk. */
  changedOnDisk(path: string): Promise<"keep" | "load" | "cancel">;
  /** A save would replace a version that the user has not seen. */
  saveConflict(path: string): Promise<"overwrite" | "load" | "cancel">;
  /** Save As names a file that exists. */
  replace(path: string): Promise<boolean>;
}

/**
 * The open files, kept in step with the disk. Work on one path happens in order, so a save never races the change
 * event that it causes. Every method rejects with the host's or the decoder's error, and then has lost nothing.
 */
export class OpenFiles {
  readonly #disk: Disk;
  readonly #ask: FileQuestions;
  readonly #onChange: (file: OpenFile) => void;
  readonly #files = new Map<string, OpenFile>();
  readonly #queues = new Map<string, Promise<unknown>>();
  /** Versions that the user was told about and left undecided. They are asked again on saving, not before. */
  readonly #postponed = new WeakMap<OpenFile, string>();

  /** `onChange` is called when a file opens, closes or changes. */
  constructor(disk: Disk, ask: FileQuestions, onChange: (file: OpenFile) => void) {
    this.#disk = disk;
    this.#ask = ask;
    this.#onChange = onChange;
  }

  get(path: string | null): OpenFile | undefined {
    return path === null ? undefined : this.#files.get(path);
  }

  get all(): OpenFile[] {
    return [...this.#files.values()];
  }

  async open(path: string): Promise<OpenFile> {
    return this.get(path) ?? this.#inTurn(path, async () => this.get(path) ?? this.#add(path, await this.#read(path)));
  }

  /** Forgets a file, along with any unsaved edits. */
  close(file: OpenFile): void {
    if (this.#files.get(file.path) !== file) return;
    this.#files.delete(file.path);
    this.#onChange(file);
  }

  /** Resolves to false if the user chose not to overwrite. */
  save(file: OpenFile): Promise<boolean> {
    return this.#inTurn(file.path, async () => {
      let expected = file.version;
      for (;;) {
        file.settle();
        const content = { text: file.text, encoding: file.encoding };
        const bytes = encodeText(content);
        const version = await this.#disk.write(file.path, bytes, expected);
        if (version !== null) {
          file.setDiskState({ ...content, version });
          return true;
        }
        const theirs = await this.#disk.read(file.path);
        if (theirs && !sameBytes(theirs.bytes, bytes)) {
          const answer = await this.#ask.saveConflict(file.path);
          if (answer === "load") file.load(await this.#read(file.path));
          if (answer !== "overwrite") return false;
        }
        expected = theirs?.version ?? null;
      }
    });
  }

  /** Writes a file's text under another path and opens that. Resolves to null if the user declined. */
  async saveAs(file: OpenFile, path: string): Promise<OpenFile | null> {
    if (path === file.path) return (await this.save(file)) ? file : null;
    return this.#inTurn(path, async () => {
      let expected: string | null = null;
      if (this.get(path)?.edited) throw new Error(`${path} is open with unsaved changes. Save or revert it first.`);
      for (;;) {
        file.settle();
        const content = { text: file.text, encoding: file.encoding };
        const version = await this.#disk.write(path, encodeText(content), expected);
        if (version !== null) {
          const open = this.get(path);
          open?.load({ ...content, version });
          return open ?? this.#add(path, { ...content, version });
        }
        expected = (await this.#disk.read(path))?.version ?? null;
        if (expected !== null && !(await this.#ask.replace(path))) return null;
      }
    });
  }

  /** Replaces a file's text with what is on disk. */
  revert(file: OpenFile): Promise<void> {
    return this.#inTurn(file.path, async () => file.load(await this.#read(file.path)));
  }

  /** Catches up with the disk: a file with no edits follows it, and one with edits asks. */
  refresh(path: string): Promise<void> {
    return this.#inTurn(path, async () => {
      const file = this.get(path);
      if (!file) return;
      const found = await this.#disk.read(path);
      if (!found) return file.markMissing();
      if (found.version === file.version) return;
      const disk = decode(found, path);
      if (!file.edited) return file.load(disk);
      // A program that saves by deleting and creating may have put back just what was there.
      if (disk.text === file.text || file.wasSavedAs(disk.text)) return file.setDiskState(disk);
      if (disk.version === this.#postponed.get(file)) return;
      const answer = await this.#ask.changedOnDisk(path);
      if (answer === "load") file.load(await this.#read(path));
      else if (answer === "keep") file.setDiskState(disk);
      else this.#postponed.set(file, disk.version);
    });
  }

  async #read(path: string): Promise<DiskState> {
    const found = await this.#disk.read(path);
    if (!found) throw new Error("There is no such file. It may have been moved or deleted.");
    return decode(found, path);
  }

  #add(path: string, disk: DiskState): OpenFile {
    const file = isScenePath(path) ? new SceneFile(path, disk) : new OpenFile(path, disk);
    this.#files.set(path, file);
    file.subscribe(() => this.#onChange(file));
    this.#onChange(file);
    return file;
  }

  #inTurn<T>(path: string, work: () => Promise<T>): Promise<T> {
    const result = (this.#queues.get(path) ?? Promise.resolve()).then(work);
    const done = result.catch(() => undefined);
    this.#queues.set(path, done);
    void done.then(() => this.#queues.get(path) === done && this.#queues.delete(path));
    return result;
  }
}

function decode({ bytes, version }: DiskFile, path: string): DiskState {
  const decoded = decodeText(bytes, path);
  if (!decoded.text.includes("\0")) return { ...decoded, version };
  throw new DiagnosticError({ severity: "error", file: path, line: 1, column: 1, message: "this is not a text file" });
}

const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index]);
