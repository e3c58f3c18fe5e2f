import { LineIndex, type TextPosition } from "../../text/index.ts";
import type { Part, SceneIndex } from "./scene-index.ts";

/** The whole file at one moment. Joining and counting lines cost as much as the file is long, so both wait until asked. */
export class SceneText {
  readonly #index: SceneIndex;
  #text: string | undefined;
  #lines: LineIndex | undefined;
  #starts: Map<Part, number> | undefined;

  constructor(index: SceneIndex, text?: string) {
    this.#index = index;
    this.#text = text;
  }

  get text(): string {
    return (this.#text ??= this.#index.parts.map(({ section }) => section.text).join("") + this.#index.tail);
  }

  /** The place in the file of an offset into a part. */
  positionAt(part: Part, offset: number): TextPosition {
    if (!this.#starts) {
      this.#starts = new Map();
      let start = 0;
      for (const each of this.#index.parts) {
        this.#starts.set(each, start);
        start += each.section.text.length;
      }
    }
    return (this.#lines ??= new LineIndex(this.text)).positionAt((this.#starts.get(part) ?? 0) + offset);
  }
}
