import { AssetServer } from "../../asset/index.ts";
import { type Read, mut, query, res, system } from "../../ecs/index.ts";
import { GlobalTransform } from "../../transform/index.ts";
import { Image } from "../gpu/image.ts";
import { CameraView, type PixelRect, matrixOf } from "./camera-view.ts";
import { Camera, Projection, RenderTarget } from "./components.ts";
import { clipFromView } from "./projection-math.ts";

/** Works out each camera's `computed` view from its pose, projection and target. */
export const updateCameras = system(
  "updateCameras",
  { cameras: query([mut(Camera), GlobalTransform, Projection, RenderTarget]), assets: res(AssetServer) },
  ({ cameras, assets }) =>
    cameras.each((camera, pose, projection, { value: target }) => {
      const image = target.kind === "Image" ? assets.get(Image, target.value.handle)?.value : undefined;
      if (target.kind !== "Image" || !image) {
        if (camera.computed) camera.computed = null;
        return;
      }
      const rect = viewportWithin(image, camera.viewport);
      const { scaleFactor } = target.value;
      const matrix = clipFromView(projection.value, rect.width / scaleFactor, rect.height / scaleFactor);
      camera.computed = new CameraView(matrixOf(pose.value), matrix, rect, scaleFactor);
    }),
);

/** Always at least a pixel, so that a target with no area still has a sound projection. */
function viewportWithin(image: Image, viewport: Read<typeof Camera>["viewport"]): PixelRect {
  const fit = (start: number, size: number, room: number): [number, number] => {
    const from = Math.max(0, Math.min(start, room - 1));
    return [from, Math.max(1, Math.min(size, room - from))];
  };
  const [x, width] = fit(viewport?.physicalPosition[0] ?? 0, viewport?.physicalSize[0] ?? Infinity, image.width);
  const [y, height] = fit(viewport?.physicalPosition[1] ?? 0, viewport?.physicalSize[1] ?? Infinity, image.height);
  return { x, y, width, height };
}
