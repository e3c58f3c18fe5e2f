import { Camera, ViewportPointer, meshRayCast, messageReader, query, res, resMut, system } from "covey";
import { Markers, markerAt } from "covey/tools";
import { EditorState } from "./editor-state.ts";
import { orbit, pan, zoom } from "./orbit.ts";

const MIDDLE_BUTTON = 1;
/** The distance grows by a factor of e for this many pixels scrolled. */
const PIXELS_PER_ZOOM = 650;
/** Browsers report a trackpad's pinch as a wheel with Ctrl held, in much smaller steps. */
const PINCH_GAIN = 6;
/** The most that one event counts for, so that Ctrl with a notched wheel does not leap. */
const MAX_ZOOM_STEP = 240;

export const steerCamera = system(
  "steerCamera",
  { pointer: messageReader(ViewportPointer), editor: resMut(EditorState) },
  ({ pointer, editor }) => {
    for (const { kind, delta, button, shift, ctrl } of pointer.read()) {
      if (kind === "wheel") {
        const pixels = Math.max(-MAX_ZOOM_STEP, Math.min(MAX_ZOOM_STEP, delta.y * (ctrl ? PINCH_GAIN : 1)));
        editor.view = zoom(editor.view, Math.exp(pixels / PIXELS_PER_ZOOM));
      } else if (kind === "drag" && editor.size) {
        const pans = shift || button === MIDDLE_BUTTON;
        editor.view = pans
          ? pan(editor.view, delta.x, delta.y, editor.size.height)
          : orbit(editor.view, delta.x, delta.y);
      }
    }
  },
);

/** Runs before the camera and the markers are brought up to date, so a click lands on what the user saw. */
export const pickOnClick = system(
  "pickOnClick",
  {
    pointer: messageReader(ViewportPointer),
    cameras: query([Camera]),
    meshes: meshRayCast(),
    markers: res(Markers),
    editor: res(EditorState),
  },
  ({ pointer, cameras, meshes, markers, editor }) => {
    const view = cameras.get(editor.camera)?.[0].computed;
    for (const { kind, button, position } of pointer.read()) {
      if (kind !== "click" || button !== 0 || !view) continue;
      const hit = meshes.cast(view.viewportToWorld(position));
      const found = markerAt(markers.list, view, position, hit ? view.depthOf(hit.point) : Infinity) ?? hit;
      editor.onPick((found && editor.scene.idOf(found.entity)) ?? null);
    }
  },
);
