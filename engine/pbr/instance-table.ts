import type { Affine3, Vec3 } from "../math/index.ts";
import type { Entity } from "../reflect/index.ts";

/** The floats of a slot: the three rows of an affine transform. */
const SLOT_FLOATS = 12;

/** What decides whether two entities can be drawn together. */
export interface BatchKey {
  readonly mesh: string;
  readonly material: string;
  readonly castsShadow: boolean;
}

/** Entities that one instanced draw covers. */
export interface Batch extends BatchKey {
  readonly key: string;
  /** Whether their transforms turn triangles inside out. */
  readonly mirrored: boolean;
  readonly instances: Set<Instance>;
  /** The number of its first instance. The rest follow it. */
  first: number;
}

/** An entity that is drawn. */
export interface Instance {
  readonly slot: number;
  batch: Batch;
  /** Its `instance_index` in shaders. */
  index: number;
}

/** What has to be uploaded. */
export interface InstanceChanges {
  /** The stretch of `slots` that changed. It is empty if `to` is not above `from`. */
  readonly from: number;
  readonly to: number;
  /** The slot of each instance, or null if that is as it was. */
  readonly order: Uint32Array | null;
}

/** The transforms of all drawn meshes, kept from frame to frame and grouped into batches. */
export class InstanceTable {
  slots = new Float32Array(64 * SLOT_FLOATS);
  /** Grows with every change, so that work which depends on the instances can be skipped. */
  revision = 0;
  readonly batches = new Map<string, Batch>();
  readonly instances = new Map<Entity, Instance>();
  readonly #freeSlots: number[] = [];
  #dirtyFrom = Infinity;
  #dirtyTo = 0;
  #regrouped = false;

  /** Adds an entity, or brings it up to date. */
  set(entity: Entity, m: Readonly<Affine3>, wanted: BatchKey): void {
    const determinant =
      m.xx * (m.yy * m.zz - m.yz * m.zy) - m.yx * (m.xy * m.zz - m.xz * m.zy) + m.zx * (m.xy * m.yz - m.xz * m.yy);
    const mirrored = determinant < 0;
    let instance = this.instances.get(entity);
    if (!instance || !fits(instance.batch, wanted, mirrored)) {
      this.remove(entity);
      const batch = this.#batchFor(wanted, mirrored);
      instance = { slot: this.#takeSlot(), batch, index: 0 };
      batch.instances.add(instance);
      this.instances.set(entity, instance);
      this.#regrouped = true;
    }

    const at = instance.slot * SLOT_FLOATS;
    this.slots.set([m.xx, m.yx, m.zx, m.tx, m.xy, m.yy, m.zy, m.ty, m.xz, m.yz, m.zz, m.tz], at);
    this.#dirtyFrom = Math.min(this.#dirtyFrom, at);
    this.#dirtyTo = Math.max(this.#dirtyTo, at + SLOT_FLOATS);
    this.revision++;
  }

  remove(entity: Entity): void {
    const instance = this.instances.get(entity);
    if (!instance) return;
    const { batch, slot } = instance;
    batch.instances.delete(instance);
    if (batch.instances.size === 0) this.batches.delete(batch.key);
    this.instances.delete(entity);
    this.#freeSlots.push(slot);
    this.#regrouped = true;
    this.revision++;
  }

  transformOf({ slot }: Instance): Affine3 {
    const [xx = 0, yx = 0, zx = 0, tx = 0, xy = 0, yy = 0, zy = 0, ty = 0, xz = 0, yz = 0, zz = 0, tz = 0] =
      this.slots.subarray(slot * SLOT_FLOATS, (slot + 1) * SLOT_FLOATS);
    return { xx, xy, xz, yx, yy, yz, zx, zy, zz, tx, ty, tz };
  }

  positionOf({ slot }: Instance): Vec3 {
    const at = slot * SLOT_FLOATS;
    return { x: this.slots[at + 3]!, y: this.slots[at + 7]!, z: this.slots[at + 11]! };
  }

  /** Numbers the instances batch by batch, and tells what has changed since the last call. */
  takeChanges(): InstanceChanges {
    const changes = { from: this.#dirtyFrom, to: this.#dirtyTo, order: this.#regrouped ? this.#number() : null };
    this.#dirtyFrom = Infinity;
    this.#dirtyTo = 0;
    this.#regrouped = false;
    return changes;
  }

  #number(): Uint32Array {
    const order = new Uint32Array(this.instances.size);
    let next = 0;
    for (const batch of this.batches.values()) {
      batch.first = next;
      for (const instance of batch.instances) {
        instance.index = next;
        order[next++] = instance.slot;
      }
    }
    return order;
  }

  #batchFor({ mesh, material, castsShadow }: BatchKey, mirrored: boolean): Batch {
    const key = JSON.stringify([mesh, material, castsShadow, mirrored]);
    let batch = this.batches.get(key);
    if (!batch) {
      batch = { key, mesh, material, castsShadow, mirrored, instances: new Set(), first: 0 };
      this.batches.set(key, batch);
    }
    return batch;
  }

  #takeSlot(): number {
    // With none free, the slots in use are exactly those below the number of instances.
    const slot = this.#freeSlots.pop() ?? this.instances.size;
    if (slot * SLOT_FLOATS >= this.slots.length) {
      const larger = new Float32Array(this.slots.length * 2);
      larger.set(this.slots);
      this.slots = larger;
    }
    return slot;
  }
}

const fits = (batch: Batch, key: BatchKey, mirrored: boolean): boolean =>
  batch.mesh === key.mesh &&
  batch.material === key.material &&
  batch.castsShadow === key.castsShadow &&
  batch.mirrored === mirrored;
