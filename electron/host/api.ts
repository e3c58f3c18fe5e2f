// The contract between the host and the editor page. Types only, since the page imports it too.
//
// The page is opened at `/?token=T`. Every `/api` request carries the token as `Authorization: Bearer T`, or as
// `?token=T` where headers cannot be set. Paths are relative to the project's root, with `/` separators.
//
//   GET  /api/project       ProjectInfo
//   GET  /api/files         FileListing
//   GET  /api/file?path=P   the bytes, with the file's version in `ETag`
//   PUT  /api/file?path=P   writes the body atomically and answers SavedFile. With `If-Match: VERSION` it answers 412
//                           if the file now has another; with `If-None-Match: *`, if the file exists
//   GET  /api/preferences   the user's settings for the page: one JSON object, empty at first
//   PUT  /api/preferences   replaces them; at most 64 KiB
//   POST /api/trust         trusts the project and answers ProjectInfo
//   GET  /api/code          ProjectCode; 403 until the project is trusted
//   GET  /api/events        server-sent events, each a HostEvent as JSON
//
// A failure answers with a HostFailure.
import type { Diagnostic } from "covey/tools";

export interface ProjectInfo {
  readonly name: string;
  /** The folder on disk, for display. */
  readonly root: string;
  /** `covey` has a manifest, `bevy` a Cargo.toml, and `folder` neither. */
  readonly kind: "covey" | "bevy" | "folder";
  /** The folder that asset paths start from; empty for the root itself. */
  readonly assetsFolder: string;
  /** The file to open first: the one named on the command line, else the manifest's start scene. */
  readonly startFile: string | null;
  /** The module whose default export is the project's plugin. */
  readonly entry: string | null;
  /** Whether the user has allowed the project's code to run. */
  readonly trusted: boolean;
  /** Problems in the manifest. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface FileListing {
  /** Sorted. Leaves out hidden folders, `node_modules` and `target`. */
  readonly paths: readonly string[];
  /** Whether the project holds more files than are listed. */
  readonly truncated: boolean;
}

export interface SavedFile {
  /** Follows the content, so equal bytes have equal versions. It is the `ETag` value, quotes included. */
  readonly version: string;
}

export interface ProjectCode {
  /**
   * The entry module bundled as one ES module, or null when there is none or it does not compile. Its imports of the
   * engine read `globalThis[Symbol.for("covey.modules")][specifier]`, so it shares the engine that loads it.
   */
  readonly bundle: string | null;
  readonly diagnostics: readonly Diagnostic[];
}

export type HostEvent =
  /** First on every connection. Events may have been missed before it. */
  | { readonly type: "connected" }
  | { readonly type: "file"; readonly change: "added" | "changed" | "removed"; readonly path: string }
  /** A file that the bundle is made from has changed. */
  | { readonly type: "code" };

export interface HostFailure {
  readonly message: string;
  readonly remedy?: string;
}
