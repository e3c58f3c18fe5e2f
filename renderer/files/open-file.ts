import type { DecodedText, TextEncoding } from "covey/tools";

/** A file as it was when last read or written. */
export interface DiskState extends DecodedText {
  readonly version: string;
}

/** A file's text in memory. There is one for each path, whichever panels show it. */
export class OpenFile {
  readonly path: string;
  encoding: TextEncoding;
  /** The version on disk that a save may replace, or null while there is no such file. */
  version: string | null;
  protected savedText: string;
  #text: string;
  readonly #listeners = new Set<() => void>();

  constructor(path: string, disk: DiskState) {
    this.path = path;
    this.encoding = disk.encoding;
    this.version = disk.version;
    this.#text = this.savedText = disk.text;
  }

  get text(): string {
    return this.#text;
  }

  /** Whether the text differs from what was last read or written. */
  get edited(): boolean {
    return this.#text !== this.savedText;
  }

  /** Whether closing the file would lose text. */
  get dirty(): boolean {
    return this.version === null || this.edited;
  }

  /** Whether this is the text that was last read or written. */
  wasSavedAs(text: string): boolean {
    return text === this.savedText;
  }

  setText(text: string): void {
    this.#text = text;
    this.notify();
  }

  /** Finishes whatever typing has left to do. */
  settle(): void {}

  /** Records what is on disk, leaving the text alone. */
  setDiskState(disk: DiskState): void {
    this.encoding = disk.encoding;
    this.version = disk.version;
    this.savedText = disk.text;
    this.notify();
  }

  /** Replaces the text with what is on disk. */
  load(disk: DiskState): void {
    this.settle();
    this.savedText = disk.text;
    this.setText(disk.text);
    this.settle();
    this.setDiskState(disk);
  }

  markMissing(): void {
    this.version = null;
    this.notify();
  }

  /** Calls `listener` when the text or the dirty mark may have changed. Returns a function that stops the calls. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  protected notify(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}
