import { type Diagnostic, DiagnosticError, errorMessage } from "../text/index.ts";
import { isInsideAssets, parseAssetPath } from "./asset-path.ts";
import {
  type Asset,
  type AssetLoader,
  type AssetReader,
  type AssetType,
  BUILTIN_PREFIX,
  type BuiltinAssets,
} from "./asset.ts";

interface Entry<T = unknown> extends Asset<T> {
  readonly type: AssetType<T>;
  state: Asset["state"];
  value: T | undefined;
  problems: readonly Diagnostic[];
  users: number;
  /** Counts loads, so that a slow one cannot overwrite a later one. */
  attempt: number;
  /** The files that its latest load read. */
  files: Set<string>;
}

/** Loads assets by path, shares them, and loads them again when their files change. */
export class AssetStore {
  readonly #reader: AssetReader;
  readonly #loaders: AssetLoader[] = [];
  readonly #builtins = new Map<AssetType, BuiltinAssets<unknown>>();
  readonly #entries = new Map<AssetType, Map<string, Entry>>();
  readonly #released = new Set<Entry>();
  readonly #loads = new Map<Promise<void>, Asset>();
  readonly #listeners = new Set<(asset: Asset) => void>();

  /** @internal */
  constructor(reader: AssetReader) {
    this.#reader = reader;
  }

  /** Teaches the server a kind of file. */
  addLoader<T>(loader: AssetLoader<T>): void {
    this.#loaders.push(loader);
  }

  /** Supplies the assets of one type whose paths start with `covey://`. */
  addBuiltins<T>(type: AssetType<T>, make: BuiltinAssets<T>): void {
    this.#builtins.set(type, make);
  }

  /** Starts to load an asset, unless it is here already, and holds it until {@link release}. */
  load<T>(type: AssetType<T>, path: string): Asset<T> {
    const known = this.#ofType(type).get(path);
    const entry = known ?? this.#create(type, path);
    entry.users++;
    if (!known) this.#start(entry);
    return entry;
  }

  /** Puts a value made in code at a path, in place of whatever was there. It is held until {@link release}. */
  set<T>(type: AssetType<T>, path: string, value: T): Asset<T> {
    const entry = this.#ofType(type).get(path) ?? this.#create(type, path);
    // The first `set` holds it; later ones only replace the value.
    if (entry.attempt !== SET_IN_CODE) entry.users++;
    entry.attempt = SET_IN_CODE;
    entry.files = new Set();
    this.#finish(entry, { state: "loaded", value, problems: [] });
    return entry;
  }

  /** The asset at a path, if something holds it. */
  get<T>(type: AssetType<T>, path: string): Asset<T> | undefined {
    return this.#ofType(type).get(path);
  }

  /** Ends one hold on an asset. */
  release(asset: Asset): void {
    const entry = asset as Entry;
    if (--entry.users === 0) this.#released.add(entry);
  }

  /** @internal Unloads what nothing holds. It runs once a frame, so an asset that only changes hands stays loaded. */
  unloadUnused(): void {
    for (const entry of this.#released) {
      if (entry.users > 0) continue;
      this.#ofType(entry.type).delete(entry.path);
      entry.attempt = NaN;
      Object.assign(entry, { state: "unloaded", value: undefined, problems: [] });
    }
    this.#released.clear();
  }

  /** Loads again every asset that was made from this file, which has new content or none. */
  reload(path: string): void {
    const { file } = parseAssetPath(path);
    for (const entry of this.#all()) if (entry.files.has(file)) this.#start(entry);
  }

  /** Calls `listener` after each load, good or bad. Returns a function that stops it. */
  subscribe(listener: (asset: Asset) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Whether any load is under way. */
  get busy(): boolean {
    return this.#loads.size > 0;
  }

  /** Resolves once this asset, or else every asset, has no load under way. */
  async settled(asset?: Asset): Promise<void> {
    for (;;) {
      const loads = [...this.#loads].flatMap(([load, loading]) => (!asset || loading === asset ? [load] : []));
      if (loads.length === 0) return;
      await Promise.all(loads);
    }
  }

  /** What is wrong with the assets in use. */
  problems(): Diagnostic[] {
    return this.#all().flatMap((entry) => (entry.type.reportedByUsers ? [] : entry.problems));
  }

  #all(): Entry[] {
    return [...this.#entries.values()].flatMap((byPath) => [...byPath.values()]);
  }

  #ofType<T>(type: AssetType<T>): Map<string, Entry<T>> {
    let byPath = this.#entries.get(type);
    if (!byPath) this.#entries.set(type, (byPath = new Map<string, Entry>()));
    return byPath as Map<string, Entry<T>>;
  }

  #create<T>(type: AssetType<T>, path: string): Entry<T> {
    const entry: Entry<T> = {
      type,
      path,
      state: "loading",
      value: undefined,
      problems: [],
      users: 0,
      attempt: 0,
      files: new Set(),
    };
    this.#ofType(type).set(path, entry);
    return entry;
  }

  #start(entry: Entry): void {
    const attempt = ++entry.attempt;
    const problems: Diagnostic[] = [];
    const load = this.#produce(entry, problems)
      .then(
        (value) => ({ state: "loaded" as const, value, problems }),
        (error: unknown) => {
          const problem =
            error instanceof DiagnosticError ? error.diagnostic : problemWith(entry.path, errorMessage(error));
          return { state: "failed" as const, value: entry.value, problems: [problem, ...problems] };
        },
      )
      .then((result) => {
        this.#loads.delete(load);
        // A load that a later one has overtaken changes nothing, but whoever waits for `busy` to end must hear of it.
        this.#finish(entry, entry.attempt === attempt ? result : entry);
      });
    this.#loads.set(load, entry);
  }

  #finish(entry: Entry, result: Pick<Entry, "state" | "value" | "problems">): void {
    Object.assign(entry, result);
    for (const listener of [...this.#listeners]) listener(entry);
  }

  async #produce(entry: Entry, problems: Diagnostic[]): Promise<unknown> {
    const { type, path } = entry;
    const files = (entry.files = new Set<string>());
    const builtins = this.#builtins.get(type);
    if (builtins && path.startsWith(BUILTIN_PREFIX)) return builtins(path.slice(BUILTIN_PREFIX.length));

    const { file, label } = parseAssetPath(path);
    if (!isInsideAssets(file)) refuse(file, "this path leaves the assets folder", "Move the file into that folder.");
    const loader = this.#loaderFor(type, file);
    const read = (other: string): Promise<Uint8Array | null> => {
      const dependency = parseAssetPath(other).file;
      files.add(dependency);
      return isInsideAssets(dependency) ? this.#reader(dependency) : Promise.resolve(null);
    };
    const bytes = await read(file);
    if (!bytes) refuse(file, "there is no such file", "Asset paths start from the assets folder.");
    return loader.load(bytes, { path: file, label, read, report: (problem) => problems.push(problem) });
  }

  #loaderFor(type: AssetType, file: string): AssetLoader {
    const known = this.#loaders
      .filter((loader) => loader.type === type)
      .flatMap((loader) => loader.extensions.map((extension) => ({ loader, ending: `.${extension}` })))
      .sort((a, b) => b.ending.length - a.ending.length);
    const match = known.find(({ ending }) => file.toLowerCase().endsWith(ending));
    if (match) return match.loader;
    const choices = known.map(({ ending }) => `a ${ending} file`);
    if (this.#builtins.has(type)) choices.push(`a ${BUILTIN_PREFIX} path`);
    const remedy = choices.length > 0 ? `Use ${choices.join(" or ")}.` : "Add a loader for it to the asset server.";
    // The file may be sound, and meant for Bevy, so this is no error.
    const problem = problemWith(file, `Covey cannot load a ${type.name} from this kind of file`, remedy);
    throw new DiagnosticError({ ...problem, severity: "warning" });
  }
}

/** In place of an attempt's number, so that no load under way can finish. */
const SET_IN_CODE = -1;

function problemWith(file: string, message: string, remedy?: string): Diagnostic {
  return { severity: "error", file, line: 1, column: 1, message, ...(remedy === undefined ? {} : { remedy }) };
}

function refuse(file: string, message: string, remedy: string): never {
  throw new DiagnosticError(problemWith(file, message, remedy));
}
