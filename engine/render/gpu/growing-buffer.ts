/** Bindings may not be empty, so even a buffer with nothing in it has room for one element of any kind. */
const MIN_BYTES = 256;

/** A GPU buffer that is replaced by a larger one when its data outgrows it. */
export class GrowingBuffer {
  /** Bind groups that hold it must be made again when this changes. */
  buffer: GPUBuffer;
  readonly #device: GPUDevice;

  constructor(device: GPUDevice, label: string, usage: GPUBufferUsageFlags) {
    this.#device = device;
    this.buffer = device.createBuffer({ label, size: MIN_BYTES, usage: usage | GPUBufferUsage.COPY_DST });
  }

  /** Uploads elements `from` up to `to` of `data`, or all of it if the buffer had to grow. */
  write(data: Float32Array | Uint32Array, from = 0, to = data.length): void {
    if (data.byteLength > this.buffer.size) {
      const { label, usage } = this.buffer;
      this.buffer.destroy();
      this.buffer = this.#device.createBuffer({ label, usage, size: 2 ** Math.ceil(Math.log2(data.byteLength)) });
      [from, to] = [0, data.length];
    }
    if (to > from) this.#device.queue.writeBuffer(this.buffer, from * 4, data, from, to - from);
  }
}

/** A buffer that holds `data` from the start, and can be written again. */
export function bufferWith(
  device: GPUDevice,
  label: string,
  usage: GPUBufferUsageFlags,
  data: Float32Array | Uint32Array,
): GPUBuffer {
  const buffer = device.createBuffer({ label, size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}
