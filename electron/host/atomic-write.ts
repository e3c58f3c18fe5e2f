import { access, constants, mkdir, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Readable } from "node:stream";
import { writeFile } from "atomically";
import { Failure, nullIfMissing, toFailure } from "./failure.ts";
import { realDestination } from "./real-path.ts";

/**
 * Replaces a file in one step, so that it is always whole: old or new. Keeps its mode, writes through symbolic links
 * and creates missing folders. Failures call the file `name`.
 * @throws Failure if the file is read-only or cannot be written.
 */
export async function writeFileAtomically(path: string, bytes: Uint8Array, name = path): Promise<void> {
  try {
    const destination = await realDestination(resolve(path));
    const existing = await stat(destination).catch(nullIfMissing);
    if (existing) {
      if (!existing.isFile()) throw new Failure(`${name}: this is not a regular file`, "Name a file.");
      // Renaming over a file ignores its mode, and so does root.
      if ((existing.mode & 0o222) === 0) {
        throw new Failure(`${name}: the file is read-only`, "Make it writable, or save a copy.", 403);
      }
      await access(destination, constants.W_OK);
    }
    await mkdir(dirname(destination), { recursive: true });
    // The library would retry a forbidden folder for seconds.
    await access(dirname(destination), constants.W_OK);
    // Given a buffer, the library makes one write call and misses a short write on a full disk. A stream does not.
    await writeFile(destination, Readable.from([bytes]));
  } catch (error) {
    throw toFailure(error, name);
  }
}

/** Whether a file name is that of a save in progress. */
export function isTemporarySave(name: string): boolean {
  return /\.tmp-\d{10}[0-9a-f]{6}$/.test(name);
}
