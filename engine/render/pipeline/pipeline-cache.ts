import type { Asset, AssetStore } from "../../asset/index.ts";
import { type LinkedShader, type ShaderSource, linkShader } from "../../shader/index.ts";
import { type Diagnostic, DiagnosticError, errorMessage } from "../../text/index.ts";
import {
  type Compiled,
  type CompiledModule,
  type PipelineDescriptor,
  compileModule,
  compilePipeline,
  failure,
} from "./compile.ts";
import { Shader } from "./shader-asset.ts";

/** How many pipelines that nothing uses are kept, so that showing an entity again needs no compiling. */
const MAX_IDLE_PIPELINES = 32;

/** A pipeline as the cache has it now. The same object follows its shaders through every edit. */
export interface CachedPipeline {
  /** The last one that compiled, or null if none has. */
  readonly pipeline: GPURenderPipeline | null;
  /** Whether the latest finished attempt failed. */
  readonly failed: boolean;
  /** Whether its picture changes with time alone. */
  readonly animated: boolean;
}

interface Entry extends CachedPipeline {
  readonly key: string;
  readonly descriptor: PipelineDescriptor;
  pipeline: GPURenderPipeline | null;
  failed: boolean;
  animated: boolean;
  problems: readonly Diagnostic[];
  users: number;
  /** Whether it must be built, or built once more when the build under way ends. */
  stale: boolean;
  /** The shaders that it was built from, each with the text that was read, or null if there was none. */
  sources: Map<Asset, string | null>;
  /** The linked code of its modules. */
  code: Set<string>;
}

const textOf = (asset: Asset): string | null => (asset.state === "loaded" ? (asset.value as ShaderSource).text : null);

/** Builds pipelines in the background, shares equal ones, and builds them again when a shader that they use changes. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #assets: AssetStore;
  readonly #entries = new Map<string, Entry>();
  readonly #idle = new Set<Entry>();
  readonly #builds = new Map<Entry, Promise<void>>();
  readonly #modules = new Map<string, Promise<CompiledModule>>();
  readonly #layoutIds = new WeakMap<GPUPipelineLayout, number>();
  readonly #listeners = new Set<() => void>();
  #layoutCount = 0;

  constructor(device: GPUDevice, assets: AssetStore) {
    this.#device = device;
    this.#assets = assets;
    assets.subscribe((asset) => {
      for (const entry of this.#entries.values()) {
        if (!entry.sources.has(asset) || entry.sources.get(asset) === textOf(asset)) continue;
        entry.stale = true;
        if (entry.users > 0) this.#build(entry);
      }
    });
  }

  /** Starts to build a pipeline, unless an equal one is here already, and holds it until {@link release}. */
  queue(descriptor: PipelineDescriptor): CachedPipeline {
    if (!this.#layoutIds.has(descriptor.layout)) this.#layoutIds.set(descriptor.layout, this.#layoutCount++);
    const key = JSON.stringify({ ...descriptor, layout: this.#layoutIds.get(descriptor.layout) });
    const entry = this.#entries.get(key) ?? newEntry(key, descriptor);
    this.#entries.set(key, entry);
    this.#idle.delete(entry);
    entry.users++;
    if (entry.stale) this.#build(entry);
    return entry;
  }

  /** Ends one hold on a pipeline. */
  release(pipeline: CachedPipeline): void {
    const entry = pipeline as Entry;
    if (--entry.users === 0) this.#idle.add(entry);
    this.#trim();
  }

  /** Calls `listener` after each build, good or bad. Returns a function that stops it. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Whether any build is under way. */
  get busy(): boolean {
    return this.#builds.size > 0;
  }

  /** Resolves once no build is under way. */
  async settled(): Promise<void> {
    while (this.busy) await Promise.all(this.#builds.values());
  }

  /** What is wrong with the shaders in use. A mistake is listed once, however many pipelines it breaks. */
  problems(): Diagnostic[] {
    const all = [...this.#entries.values()].flatMap((entry) => (entry.users > 0 ? entry.problems : []));
    return [...new Map(all.map((problem) => [JSON.stringify(problem), problem])).values()];
  }

  #build(entry: Entry): void {
    if (this.#builds.has(entry)) return;
    entry.stale = false;
    const build = this.#compile(entry).then(({ pipeline, problems, animated }) => {
      if (pipeline) Object.assign(entry, { pipeline, animated });
      // In a burst of edits, only the last one's problems are worth showing.
      if (!entry.stale) Object.assign(entry, { failed: !pipeline, problems });
      this.#builds.delete(entry);
      if (entry.stale && entry.users > 0) this.#build(entry);
      this.#trim();
      for (const listener of [...this.#listeners]) listener();
    });
    this.#builds.set(entry, build);
  }

  async #compile(entry: Entry): Promise<Compiled> {
    const { shaders, defs = {} } = entry.descriptor;
    const previous = entry.sources;
    entry.sources = new Map();
    entry.code = new Set();
    const readImport = async (path: string): Promise<string | null> => textOf(await this.#read(entry, path));
    try {
      const linked: LinkedShader[] = [];
      for (const path of shaders) {
        const asset = await this.#read(entry, path);
        if (asset.state !== "loaded") return failure(...asset.problems);
        linked.push(await linkShader(asset.value!, defs, readImport));
      }
      return await compilePipeline(this.#device, entry.descriptor, linked, (shader) => this.#module(entry, shader));
    } catch (error) {
      if (error instanceof DiagnosticError) return failure(error.diagnostic);
      const message = `this shader could not be compiled: ${errorMessage(error)}`;
      return failure({ severity: "error", file: shaders[0], line: 1, column: 1, message });
    } finally {
      for (const asset of previous.keys()) this.#assets.release(asset);
    }
  }

  async #read(entry: Entry, path: string): Promise<Asset<ShaderSource>> {
    const asset = this.#assets.load(Shader, path);
    if (asset.state === "loading") await this.#assets.settled(asset);
    if (entry.sources.has(asset)) this.#assets.release(asset);
    else entry.sources.set(asset, textOf(asset));
    return asset;
  }

  #module(entry: Entry, { source, code }: LinkedShader): Promise<CompiledModule> {
    entry.code.add(code.text);
    let module = this.#modules.get(code.text);
    if (!module) this.#modules.set(code.text, (module = compileModule(this.#device, source.file, code.text)));
    return module;
  }

  /** Drops the pipelines that have been idle longest, and the modules that no pipeline is made of. */
  #trim(): void {
    for (const entry of this.#idle) {
      if (this.#idle.size <= MAX_IDLE_PIPELINES) break;
      if (this.#builds.has(entry)) continue;
      this.#idle.delete(entry);
      this.#entries.delete(entry.key);
      for (const asset of entry.sources.keys()) this.#assets.release(asset);
    }
    if (this.busy) return;
    const used = new Set([...this.#entries.values()].flatMap(({ code }) => [...code]));
    for (const code of this.#modules.keys()) if (!used.has(code)) this.#modules.delete(code);
  }
}

function newEntry(key: string, descriptor: PipelineDescriptor): Entry {
  const unbuilt = { pipeline: null, failed: false, animated: false, problems: [], stale: true };
  return { key, descriptor, ...unbuilt, users: 0, sources: new Map(), code: new Set() };
}
