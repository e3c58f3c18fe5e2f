import type { PipelineDescriptor } from "./compile.ts";
import type { CachedPipeline, Pipelines } from "./pipeline-cache.ts";

interface Variant {
  readonly source: unknown;
  readonly wanted: CachedPipeline;
  /** What it drew with before its source changed. It stands in while `wanted` compiles. */
  before: CachedPipeline | null;
  used: boolean;
}

/** Holds pipelines for as long as they are asked for each frame, so that systems need keep none themselves. */
export class PipelineVariants {
  readonly #cache: Pipelines;
  readonly #variants = new Map<string, Variant>();

  constructor(cache: Pipelines) {
    this.#cache = cache;
  }

  /** The pipeline to draw `key` with. `describe` runs only the first time, and when `source` is another object. */
  get(key: string, source: unknown, describe: () => PipelineDescriptor): CachedPipeline {
    let variant = this.#variants.get(key);
    if (!variant || variant.source !== source) {
      const wanted = this.#cache.queue(describe());
      const held = variant ? [variant.wanted, variant.before] : [];
      const best = held.findIndex((cached) => cached?.pipeline);
      held.forEach((cached, i) => cached && i !== best && this.#cache.release(cached));
      this.#variants.set(key, (variant = { source, wanted, before: held[best] ?? null, used: true }));
    }
    variant.used = true;
    if (variant.before && (variant.wanted.pipeline || variant.wanted.failed)) {
      this.#cache.release(variant.before);
      variant.before = null;
    }
    return variant.before ?? variant.wanted;
  }

  /** Lets go of those that were not asked for since the last call. */
  releaseUnused(): void {
    for (const [key, variant] of this.#variants) {
      if (!variant.used) {
        this.#variants.delete(key);
        this.#cache.release(variant.wanted);
        if (variant.before) this.#cache.release(variant.before);
      }
      variant.used = false;
    }
  }
}
