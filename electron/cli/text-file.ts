import { readFile, stat } from "node:fs/promises";
import { decodeText, type DecodedText } from "covey/tools";
import { Failure, toFailure } from "../host/failure.ts";
import { MAX_FILE_BYTES, tooLarge } from "../host/project-files.ts";

/**
 * Reads a text file that the user named.
 * @throws Failure if it cannot be read, and DiagnosticError if it is not text.
 */
export async function readTextFile(path: string): Promise<DecodedText> {
  const refuse = (error: unknown): never => {
    throw toFailure(error, path);
  };
  const stats = await stat(path).catch(refuse);
  // Reading a pipe or a device might never end.
  if (!stats.isFile() && !stats.isDirectory()) throw new Failure(`${path}: this is not a regular file`, "Name a file.");
  if (stats.size > MAX_FILE_BYTES) throw tooLarge(path, MAX_FILE_BYTES);
  return decodeText(await readFile(path).catch(refuse), path);
}
