import { component, type ComponentType } from "../ecs/index.ts";
import { Affine3, Quat, Vec3 } from "../math/index.ts";
import { affine3, newtype, quat, vec3 } from "../reflect/index.ts";

const BACKWARD_Z = Vec3.of(0, 0, -1);

const declaredGlobal = component("bevy_transform::components::global_transform::GlobalTransform", newtype(affine3()), {
  doc: "The entity's place in the world, worked out from its Transform and its ancestors'.",
  derived: true,
  immutable: true,
  methods: {
    get translation(): Vec3 {
      return Vec3.of(this.value.tx, this.value.ty, this.value.tz);
    },
    /** The unit vector along its −Z. */
    forward(): Vec3 {
      return Vec3.normalize(Affine3.transformVector(this.value, BACKWARD_Z));
    },
    /** From the entity's own space to the world's. */
    transformPoint(point: Readonly<Vec3>): Vec3 {
      return Affine3.transformPoint(this.value, point);
    },
  },
});

/** An entity's place in the world. The engine works it out in `PostUpdate`; to move an entity, write its Transform. */
export const GlobalTransform: ComponentType<(typeof declaredGlobal)["~shape"]> = declaredGlobal;

/** Turns `rotation` by a quaternion given as its four numbers, without allocating. */
function turn(rotation: Quat, x: number, y: number, z: number, w: number): void {
  const { x: bx, y: by, z: bz, w: bw } = rotation;
  const rx = w * bx + x * bw + y * bz - z * by;
  const ry = w * by - x * bz + y * bw + z * bx;
  const rz = w * bz + x * by - y * bx + z * bw;
  const rw = w * bw - x * bx - y * by - z * bz;
  // One Newton step towards length 1, so that rounding to f32 on every frame cannot build up into a scale.
  const correction = (3 - Math.min(2, rx * rx + ry * ry + rz * rz + rw * rw)) / 2;
  rotation.x = rx * correction;
  rotation.y = ry * correction;
  rotation.z = rz * correction;
  rotation.w = rw * correction;
}

/** An entity's position, rotation and scale, relative to its parent. Angles are in radians. */
export const Transform = component(
  "bevy_transform::components::transform::Transform",
  {
    translation: vec3({ doc: "Position relative to the parent, in metres." }),
    rotation: quat({ doc: "Rotation relative to the parent." }),
    scale: vec3({ default: [1, 1, 1], doc: "Size along each of the entity's own axes." }),
  },
  {
    doc: "Position, rotation and scale, relative to the parent.",
    requires: [GlobalTransform],
    methods: {
      /** The unit vector along its −Z, in its parent's space. */
      forward(): Vec3 {
        return Quat.rotate(this.rotation, BACKWARD_Z);
      },
      right(): Vec3 {
        return Quat.rotate(this.rotation, Vec3.X);
      },
      up(): Vec3 {
        return Quat.rotate(this.rotation, Vec3.Y);
      },
    },
    mutators: {
      /** Moves by an offset in its parent's space. */
      translate({ x, y, z }: Readonly<Vec3>): void {
        const { translation } = this;
        translation.x += x;
        translation.y += y;
        translation.z += z;
      },
      /** Turns about its parent's axes. */
      rotate({ x, y, z, w }: Readonly<Quat>): void {
        turn(this.rotation, x, y, z, w);
      },
      /** Turns about its own axes. */
      rotateLocal(rotation: Readonly<Quat>): void {
        this.rotation = Quat.normalize(Quat.mul(this.rotation, rotation));
      },
      rotateX(angle: number): void {
        turn(this.rotation, Math.sin(angle / 2), 0, 0, Math.cos(angle / 2));
      },
      rotateY(angle: number): void {
        turn(this.rotation, 0, Math.sin(angle / 2), 0, Math.cos(angle / 2));
      },
      rotateZ(angle: number): void {
        turn(this.rotation, 0, 0, Math.sin(angle / 2), Math.cos(angle / 2));
      },
      /** Points its −Z at a point in its parent's space. */
      lookAt(target: Readonly<Vec3>, up: Readonly<Vec3> = Vec3.Y): void {
        this.rotation = Quat.lookingTo(Vec3.sub(target, this.translation), up);
      },
    },
  },
);
