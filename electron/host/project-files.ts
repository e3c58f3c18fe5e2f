import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { isAbsolute, resolve } from "node:path";
import type { SavedFile } from "./api.ts";
import { writeFileAtomically } from "./atomic-write.ts";
import { Failure, nullIfMissing, toFailure } from "./failure.ts";
import { pathWithin, realDestination } from "./real-path.ts";

/** The largest file that the editor reads or writes. A scene of 100,000 entities takes about a fifth of it. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;

export interface ProjectFile extends SavedFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** What must be on disk for a write to go ahead: the file at this version, no file, or (undefined) anything. */
export type ExpectedVersion = string | null | undefined;

/**
 * The real path that a project path leads to, whether or not a file is there yet.
 * @throws Failure if it leads outside `root`, by its own parts or through a symbolic link.
 */
export async function resolveInProject(root: string, path: string): Promise<string> {
  if (path === "" || path.includes("\0") || isAbsolute(path)) {
    throw new Failure(`${JSON.stringify(path)} is not a project path`, "Give a path from the project's folder.");
  }
  const named = resolve(root, path);
  const real = pathWithin(root, named) === null ? named : await realDestination(named);
  if (pathWithin(root, real) === null) {
    throw new Failure(
      `${path}: this leads outside the project`,
      "Copy the file in, or open a folder that holds it.",
      403,
    );
  }
  return real;
}

/** Reads a file of the project, with its version. */
export async function readProjectFile(root: string, path: string, limit = MAX_FILE_BYTES): Promise<ProjectFile> {
  try {
    return await readVersioned(await resolveInProject(root, path), path, limit);
  } catch (error) {
    throw toFailure(error, path);
  }
}

/** Saves files one at a time, so that of two saves that expect the same version, only the first goes ahead. */
export class ProjectWriter {
  readonly #root: string;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(root: string) {
    this.#root = root;
  }

  write(path: string, bytes: Uint8Array, expected: ExpectedVersion): Promise<SavedFile> {
    const saved = this.#queue.then(() => this.#write(path, bytes, expected));
    this.#queue = saved.catch(() => undefined);
    return saved;
  }

  /** Resolves once every save asked for so far is on disk or has failed. */
  async idle(): Promise<void> {
    await this.#queue;
  }

  async #write(path: string, bytes: Uint8Array, expected: ExpectedVersion): Promise<SavedFile> {
    try {
      const real = await resolveInProject(this.#root, path);
      if (expected !== undefined) {
        const current = await readVersioned(real, path, MAX_FILE_BYTES).catch(nullIfMissing);
        if ((current?.version ?? null) !== expected) throw conflict(path, expected, current !== null);
      }
      await writeFileAtomically(real, bytes, path);
      return { version: versionOf(bytes) };
    } catch (error) {
      throw toFailure(error, path);
    }
  }
}

/** The refusal of a file past a size limit. */
export function tooLarge(path: string, limit: number): Failure {
  const size = limit >= 2 ** 20 ? `${limit / 2 ** 20} MiB` : `${limit / 2 ** 10} KiB`;
  return new Failure(`${path}: the file is larger than the limit of ${size}`, "Make it smaller, or split it.", 413);
}

async function readVersioned(real: string, path: string, limit: number): Promise<ProjectFile> {
  const status = await stat(real);
  // Reading a pipe or a device would never end.
  if (!status.isFile()) throw new Failure(`${path}: this is not a regular file`, "Name a file.");
  if (status.size > limit) throw tooLarge(path, limit);
  const bytes = await readFile(real);
  return { bytes, version: versionOf(bytes) };
}

function versionOf(bytes: Uint8Array): string {
  return `"${createHash("sha256").update(bytes).digest("base64url").slice(0, 27)}"`;
}

function conflict(path: string, expected: string | null, exists: boolean): Failure {
  if (expected === null) return new Failure(`${path}: the file already exists`, "Choose another name.", 412);
  return exists
    ? new Failure(`${path}: the file has changed on disk since it was read`, "Reload it, or overwrite it.", 412)
    : new Failure(`${path}: the file has been removed from disk since it was read`, "Overwrite to bring it back.", 412);
}
