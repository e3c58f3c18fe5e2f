// Typed arrays passed as arguments: the loop that an ECS is measured against.
import { DELTA, shuffledIndices, speedOf, startOf } from "../workloads.js";

const column = (count, valueOf) => Float32Array.from({ length: count }, (_, i) => valueOf(i));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function move(x, y, z, vx, vy, vz, count, delta) {
  for (let i = 0; i < count; i++) {
    x[i] += vx[i] * delta;
    y[i] += vy[i] * delta;
    z[i] += vz[i] * delta;
  }
}

export function iterate(count) {
  const columns = [startOf, () => 0, () => 0, speedOf, () => 1, () => 2].map((valueOf) => column(count, valueOf));
  return { step: () => move(...columns, count, DELTA), checksum: () => sum(columns.slice(0, 3).map(sum)) };
}

function read(x, order) {
  let total = 0;
  for (let i = 0; i < order.length; i++) total += x[order[i]];
  return total;
}

export function get(count) {
  const args = [column(count, startOf), shuffledIndices(count)];
  let total = 0;
  return { step: () => void (total += read(...args)), checksum: () => total };
}
