import { DiagnosticError } from "./diagnostic.ts";
import { positionAt } from "./position.ts";

/** How a file's characters were stored, kept so that a save writes the same form. */
export interface TextEncoding {
  readonly charset: "utf-8" | "utf-16le" | "utf-16be";
  readonly byteOrderMark: boolean;
}

/** A file's characters, without any byte-order mark. Line endings are left as they are. */
export interface DecodedText {
  readonly text: string;
  readonly encoding: TextEncoding;
}

/**
 * Decodes UTF-8 or UTF-16. Other bytes are refused, since a guessed code page would corrupt the file on save.
 * @throws DiagnosticError at the first character that cannot be decoded.
 */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const encoding = detectEncoding(bytes);
  try {
    return { text: new TextDecoder(encoding.charset, { fatal: true }).decode(bytes), encoding };
  } catch {
    const lossy = new TextDecoder(encoding.charset).decode(bytes);
    throw new DiagnosticError({
      severity: "error",
      file,
      ...positionAt(lossy, Math.max(0, lossy.indexOf("\uFFFD"))),
      message: `this is not valid ${encoding.charset.toUpperCase()} text`,
      remedy: "Save the file as UTF-8.",
    });
  }
}

/** The inverse of {@link decodeText}. */
export function encodeText({ text, encoding }: DecodedText): Uint8Array<ArrayBuffer> {
  const marked = encoding.byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding.charset === "utf-8") return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) view.setUint16(i * 2, marked.charCodeAt(i), encoding.charset === "utf-16le");
  return new Uint8Array(view.buffer);
}

function detectEncoding([first, second, third]: Uint8Array): TextEncoding {
  if (first === 0xff && second === 0xfe) return { charset: "utf-16le", byteOrderMark: true };
  if (first === 0xfe && second === 0xff) return { charset: "utf-16be", byteOrderMark: true };
  // Source files start with an ASCII character, so a zero byte beside it betrays unmarked UTF-16.
  if (first && second === 0) return { charset: "utf-16le", byteOrderMark: false };
  if (first === 0 && second) return { charset: "utf-16be", byteOrderMark: false };
  return { charset: "utf-8", byteOrderMark: first === 0xef && second === 0xbb && third === 0xbf };
}
