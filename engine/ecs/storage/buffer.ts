/** Zeroed memory, which workers can share wherever the platform allows. It never resizes: that would slow its views. */
export const allocateBuffer = (bytes: number): ArrayBufferLike =>
  typeof SharedArrayBuffer === "function" ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);

/** The capacity to grow to for `needed` rows: the next power of two. */
export const capacityFor = (needed: number): number => Math.max(8, 1 << (32 - Math.clz32(needed - 1)));
