import type { DynamicValue } from "../value/index.ts";

/** Reports a bad literal, at an offset from the literal's start. */
export type LiteralFailure = (offset: number, message: string, remedy?: string) => never;

const INTEGER = /^([+-]?)(0b[01][01_]*|0o[0-7][0-7_]*|0x[\da-fA-F][\da-fA-F_]*|\d[\d_]*)([iu](?:8|16|32|64|128))?$/;
const FLOAT = /^([+-]?)(inf|NaN|(?:\d[\d_]*(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:[eE][+-]?_*\d[\d_]*)?)(?:f32|f64)?$/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|([^]))/g;
const SIMPLE_ESCAPES = new Map(
  Object.entries({ '"': '"', "'": "'", "\\": "\\", n: "\n", r: "\r", t: "\t", "0": "\0", b: "\b", f: "\f" }),
);
/** Room for the longest f64 written without an exponent. */
const MAX_NUMBER_LENGTH = 1100;

/** Whether an integer fits a Rust type such as `u8`. */
export function fitsInteger(value: bigint, type: string): boolean {
  const bits = Number(type.slice(1));
  return value === (type.startsWith("u") ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value));
}

/** Decodes a number in any of its forms. */
export function decodeNumber(literal: string, fail: LiteralFailure): DynamicValue {
  if (literal.length > MAX_NUMBER_LENGTH) fail(0, `this number is longer than ${MAX_NUMBER_LENGTH} characters`);
  const [, integerSign, digits, suffix] = INTEGER.exec(literal) ?? [];
  if (digits !== undefined) {
    const magnitude = BigInt(digits.replaceAll("_", ""));
    const value = integerSign === "-" ? -magnitude : magnitude;
    if (fitsInteger(value, suffix ?? (value < 0n ? "i128" : "u128"))) return { kind: "int", value };
    // Early writers left `.0` off whole floats, so a huge decimal falls through to be read as one.
    if (suffix || /^0[box]/.test(digits)) fail(0, `${literal} does not fit in ${suffix ?? "128 bits"}`);
  }
  const [, sign, body] = FLOAT.exec(literal) ?? [];
  if (body === undefined) {
    fail(0, `\`${literal.slice(0, 40)}\` is not a number; expected a form such as 12, -0.5, 1e-3, 0xFF or inf`);
  }
  const magnitude = body === "inf" ? Infinity : Number(body.replaceAll("_", ""));
  return { kind: "float", value: sign === "-" ? -magnitude : magnitude };
}

/** Decodes a string, char, byte string or byte, raw or not, given with its prefix and quotes. */
export function decodeQuoted(literal: string, fail: LiteralFailure): DynamicValue {
  const isBytes = literal.startsWith("b");
  const isRaw = literal[isBytes ? 1 : 0] === "r";
  const start = literal.search(/["']/) + 1;
  const quote = literal.charAt(start - 1);
  const body = literal.slice(start, literal.lastIndexOf(quote));
  const failInBody: LiteralFailure = (offset, message, remedy) => fail(start + offset, message, remedy);

  if (isBytes) {
    const bytes = isRaw ? new TextEncoder().encode(body) : unescapeBytes(body, failInBody);
    if (quote === '"') return { kind: "bytes", value: bytes };
    if (bytes.length !== 1) fail(0, "expected exactly one byte between the quotes");
    return { kind: "int", value: BigInt(bytes[0] ?? 0) };
  }
  const value = isRaw || !body.includes("\\") ? body : unescapeText(body, failInBody);
  if (quote === '"') return { kind: "string", value };
  if (value.length > 2 || [...value].length !== 1) {
    fail(0, "expected exactly one character between single quotes", "Write strings in double quotes.");
  }
  return { kind: "char", value };
}

function unescapeText(body: string, fail: LiteralFailure): string {
  const bytes = unescapeBytes(body, fail);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return fail(body.indexOf("\\x"), "these \\x escapes are not valid UTF-8", "Write the character as \\u{…}.");
  }
}

/** Works in bytes because `\x` escapes stand for bytes, several of which may make one character. */
function unescapeBytes(body: string, fail: LiteralFailure): Uint8Array {
  const bytes = new Uint8Array(body.length * 3);
  const encoder = new TextEncoder();
  let length = 0;
  const append = (text: string): void => {
    if (text) length += encoder.encodeInto(text, bytes.subarray(length)).written;
  };
  let copied = 0;
  for (const match of body.matchAll(ESCAPE)) {
    const [escape, byte, braced, bare, letter] = match;
    append(body.slice(copied, match.index));
    copied = match.index + escape.length;
    if (byte !== undefined) {
      bytes[length++] = parseInt(byte, 16);
    } else if (letter === undefined) {
      const code = parseInt(braced ?? bare ?? "", 16);
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) fail(match.index, `${escape} is not a character`);
      append(String.fromCodePoint(code));
    } else {
      append(
        SIMPLE_ESCAPES.get(letter) ??
          fail(
            match.index,
            `unknown escape \`${escape.trimEnd()}\`; expected \\n, \\r, \\t, \\0, \\\\, \\", \\', \\xHH or \\u{…}`,
            "Write a backslash as \\\\.",
          ),
      );
    }
  }
  append(body.slice(copied));
  return bytes.slice(0, length);
}
