import { DiagnosticError, formatDiagnostic } from "covey/tools";
import type { HostFailure } from "./api.ts";

/** The HTTP statuses that the host refuses with. */
export type FailureStatus = 400 | 403 | 404 | 412 | 413 | 500 | 507;

/** A problem that the user can mend. The host answers it with `status`; the command line prints it and exits with 1. */
export class Failure extends Error {
  override readonly name = "Failure";
  readonly remedy: string | undefined;
  readonly status: FailureStatus;

  constructor(message: string, remedy?: string, status: FailureStatus = 400) {
    super(message);
    this.remedy = remedy;
    this.status = status;
  }
}

type Explanation = readonly [cause: string, remedy: string, status: FailureStatus];

const denied: Explanation = ["permission denied", "Check the permissions of the file and its folder.", 403];
const diskFull: Explanation = ["the disk is full", "Free some space and try again.", 507];
const explanations: Readonly<Record<string, Explanation>> = {
  ENOENT: ["no such file or folder", "Check the path.", 404],
  ENOTDIR: ["part of this path is a file, not a folder", "Check the path.", 404],
  EISDIR: ["this is a folder, not a file", "Name a file.", 400],
  ELOOP: ["its symbolic links form a loop", "Mend or remove the link.", 400],
  ENAMETOOLONG: ["the name is too long", "Choose a shorter one.", 400],
  EROFS: ["the disk is read-only", "Save a copy somewhere else.", 403],
  EFBIG: ["the disk does not allow a file this large", "Save it somewhere else.", 507],
  EACCES: denied,
  EPERM: denied,
  ENOSPC: diskFull,
  EDQUOT: diskFull,
};

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Puts anything thrown into plain words. `path` names the file concerned, in place of the one in a system error. */
export function toFailure(error: unknown, path?: string): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof DiagnosticError) {
    return new Failure(formatDiagnostic({ ...error.diagnostic, remedy: undefined }), error.diagnostic.remedy);
  }
  if (!(error instanceof Error)) return new Failure(String(error), undefined, 500);
  const [cause, remedy, status] = explanations[errorCode(error) ?? ""] ?? [error.message, undefined, 500];
  const subject = path ?? (error as NodeJS.ErrnoException).path;
  return new Failure(subject === undefined ? cause : `${subject}: ${cause}`, remedy, status);
}

/** Formats a failure for a terminal, with the remedy on a second line. */
export function formatFailure({ message, remedy }: HostFailure): string {
  return remedy === undefined ? message : `${message}\n  ${remedy}`;
}

/** For `catch`: turns a missing file into null, and throws any other error on. */
export function nullIfMissing(error: unknown): null {
  if (errorCode(error) === "ENOENT") return null;
  throw error;
}
