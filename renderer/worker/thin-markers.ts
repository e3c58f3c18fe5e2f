import type { CameraView } from "covey";
import type { Marker } from "covey/tools";

/** More than this are thinned. They would only hide each other, and they stall a software GPU. */
const MAX_MARKERS = 1500;
/** The least side of a square that keeps one marker, in logical pixels. */
const MIN_CELL = 10;

/** All the markers if they are few. Otherwise the last one in each small square of the viewport. */
export function thinMarkers(markers: readonly Marker[], view: CameraView): readonly Marker[] {
  if (markers.length <= MAX_MARKERS) return markers;
  const { width, height } = view.viewport;
  const cell = Math.max(MIN_CELL * view.scaleFactor, Math.sqrt((width * height) / MAX_MARKERS));
  const [columns, rows] = [Math.ceil(width / cell), Math.ceil(height / cell)];
  const taken = new Uint8Array(columns * rows);
  const m = view.clipFromWorld;

  const kept: Marker[] = [];
  for (let i = markers.length - 1; i >= 0; i--) {
    const { x, y, z } = markers[i]!.position;
    const w = m[3]! * x + m[7]! * y + m[11]! * z + m[15]!;
    const u = 0.5 + (0.5 * (m[0]! * x + m[4]! * y + m[8]! * z + m[12]!)) / w;
    const v = 0.5 + (0.5 * (m[1]! * x + m[5]! * y + m[9]! * z + m[13]!)) / w;
    if (!(w > 0 && u >= 0 && u < 1 && v >= 0 && v < 1)) continue;
    const square = Math.floor(v * rows) * columns + Math.floor(u * columns);
    if (taken[square]) continue;
    taken[square] = 1;
    kept.push(markers[i]!);
  }
  return kept.reverse();
}
