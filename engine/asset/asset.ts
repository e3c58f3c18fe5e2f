import type { Diagnostic } from "../text/index.ts";

/** A kind of asset, such as meshes, whose loaded values are `T`. */
export interface AssetType<T = unknown> {
  /** As `handle(name)` fields spell it. */
  readonly name: string;
  /** Whether the code that loads these reports their problems itself, at the place that names them. */
  readonly reportedByUsers?: boolean;
  readonly "~value"?: T;
}

/** Declares a kind of asset. */
export const assetType = <T>(name: string): AssetType<T> => ({ name });

/** An asset as the server has it now. The same object follows the file through every reload. */
export interface Asset<T = unknown> {
  readonly path: string;
  /** How the latest load went. A reload leaves it as it was until it has finished. */
  readonly state: "loading" | "loaded" | "failed" | "unloaded";
  /** The last value that loaded. It outlives a failed reload, so a half-written file breaks nothing. */
  readonly value: T | undefined;
  readonly problems: readonly Diagnostic[];
}

/** Gives the bytes at a path in the assets folder, or null if there is no such file. */
export type AssetReader = (path: string) => Promise<Uint8Array | null>;

/** What a loader may ask while it works. */
export interface LoadContext {
  /** The asset's path, without any `#label`. */
  readonly path: string;
  readonly label: string | null;
  /** Reads another file, and loads this asset again whenever that one changes. */
  read(path: string): Promise<Uint8Array | null>;
  /** Reports a problem that does not stop the load. */
  report(problem: Diagnostic): void;
}

/** Turns files into assets. It refuses one by throwing, best with a `DiagnosticError`. */
export interface AssetLoader<T = unknown> {
  readonly type: AssetType<T>;
  /** Without the first dot, such as `material.ron`. The longest that matches wins. */
  readonly extensions: readonly string[];
  load(bytes: Uint8Array, context: LoadContext): T | Promise<T>;
}

/** Starts the paths of assets that come with the engine. */
export const BUILTIN_PREFIX = "covey://";

/** Makes the built-in asset that a path names, given without its prefix. It throws if there is none. */
export type BuiltinAssets<T> = (name: string) => T;
