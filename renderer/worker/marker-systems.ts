// What the editor draws over a scene: markers, the selection's outline, and the reach of selected lights and cameras.
import {
  AssetServer,
  Camera,
  Children,
  Color,
  DirectionalLight,
  Entity,
  Gizmos,
  GlobalTransform,
  InheritedVisibility,
  Mesh,
  Mesh3d,
  PointLight,
  Projection,
  SpotLight,
  has,
  optional,
  query,
  res,
  resMut,
  system,
} from "covey";
import { type Marker, Markers, Outline } from "covey/tools";
import { EditorState, entitiesOf } from "./editor-state.ts";
import { drawCameraShape, drawDirection, drawRange, drawSpotCone } from "./selection-shapes.ts";
import { thinMarkers } from "./thin-markers.ts";

const SELECTED = Color.hex("#ffa133");
const LIGHT = Color.hex("#f5df8e");

const LOOKS = {
  point: { color: Color.hex("#b4bccc"), radius: 6.5 },
  bulb: { color: LIGHT, radius: 12 },
  spot: { color: LIGHT, radius: 12 },
  sun: { color: LIGHT, radius: 12 },
  camera: { color: Color.hex("#94c2ff"), radius: 12 },
  box: { color: Color.hex("#e69bd2"), radius: 12 },
} as const;

/** The length on screen of a selected light's arrow and a selected camera's pyramid, in logical pixels. */
const SHAPE_PIXELS = 90;

export const updateMarkers = system(
  "updateMarkers",
  {
    placed: query([
      Entity,
      GlobalTransform,
      optional(InheritedVisibility),
      optional(Mesh3d),
      has(Camera),
      has(PointLight),
      has(SpotLight),
      has(DirectionalLight),
    ]),
    assets: res(AssetServer),
    editor: resMut(EditorState),
    outline: resMut(Outline),
    families: query([Children]),
  },
  ({ placed, families, assets, editor, outline }) => {
    if (!editor.markersOutdated) return;
    editor.markersOutdated = false;
    const selected = new Set(entitiesOf(editor, editor.selection));

    // Where several share a place, the selected one is on top, and then lights and cameras.
    const layers: [Marker[], Marker[], Marker[]] = [[], [], []];
    placed.each((entity, pose, shown, mesh, camera, bulb, spot, sun) => {
      const onTop = selected.has(entity);
      const asset = mesh && assets.get(Mesh, mesh.value);
      const drawn = asset !== undefined && (asset.value !== undefined || asset.state === "loading");
      // A hidden entity is marked only while it is selected, so that the user can tell where it is.
      if (shown?.value === false ? !onTop : drawn) return;
      if (editor.scene.idOf(entity) === undefined) return;
      const icon = camera ? "camera" : sun ? "sun" : spot ? "spot" : bulb ? "bulb" : mesh ? "box" : "point";
      const { color, radius } = LOOKS[icon];
      const marker: Marker = {
        entity,
        position: pose.translation,
        icon,
        onTop,
        radius,
        color: onTop ? SELECTED : color,
      };
      layers[onTop ? 2 : icon === "point" || icon === "box" ? 0 : 1].push(marker);
    });
    editor.markers = layers[0].concat(layers[1], layers[2]);

    // A Set's iterator also visits what is added on the way.
    for (const entity of selected) for (const child of families.get(entity)?.[0].value ?? []) selected.add(child);
    outline.entities = [...selected];
    outline.color = SELECTED;
  },
);

export const showMarkers = system(
  "showMarkers",
  { cameras: query([Camera]), editor: res(EditorState), markers: resMut(Markers) },
  ({ cameras, editor, markers }) => {
    const view = cameras.get(editor.camera)?.[0].computed;
    if (view) markers.list = thinMarkers(editor.markers, view);
  },
);

export const drawSelectionShapes = system(
  "drawSelectionShapes",
  {
    things: query([
      GlobalTransform,
      optional(PointLight),
      optional(SpotLight),
      has(DirectionalLight),
      optional(Projection),
    ]),
    cameras: query([Camera]),
    editor: res(EditorState),
    gizmos: resMut(Gizmos),
  },
  ({ things, cameras, editor, gizmos }) => {
    const view = cameras.get(editor.camera)?.[0].computed;
    if (!view) return;
    things.eachOf(entitiesOf(editor, editor.selection), (pose, bulb, spot, sun, projection) => {
      const pen = { gizmos, pose: pose.value, color: SELECTED };
      const length = SHAPE_PIXELS * view.pixelSizeAt(Math.abs(view.depthOf(pose.translation)));
      if (bulb) drawRange(pen, bulb.range);
      if (spot) drawSpotCone(pen, spot.range, spot.outerAngle);
      if (sun) drawDirection(pen, length);
      if (projection)
        drawCameraShape(pen, projection.value.kind === "Perspective" ? projection.value.value.fov : null, length);
    });
  },
);
