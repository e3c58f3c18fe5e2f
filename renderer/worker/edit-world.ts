import {
  App,
  type AssetReader,
  AssetServer,
  Camera3d,
  CameraSystems,
  CanvasViewport,
  DefaultPlugins,
  DirectionalLight,
  Image,
  type Plugins,
  PostUpdate,
  RenderTarget,
  TransformSystems,
  UiSystems,
  Update,
  ViewportNode,
  VisibilitySystems,
  assetPlugin,
  chain,
  plugin,
  renderPlugin,
} from "covey";
import { type SceneData, SceneInstance, type SceneUpdate, addDormantPlugins } from "covey/tools";
import type { SceneEntityId, ViewState, ViewportSize } from "../engine/protocol.ts";
import { followView, frameWhenLoaded } from "./camera-systems.ts";
import { EditorState } from "./editor-state.ts";
import { drawSelectionShapes, showMarkers, updateMarkers } from "./marker-systems.ts";
import { HOME_VIEW } from "./orbit.ts";
import { pickOnClick, steerCamera } from "./pointer-systems.ts";

/** The path of the image that the viewport's camera draws to. */
export const VIEWPORT_IMAGE = "covey://editor/viewport";

export interface EditWorldOptions {
  /** Without one, scenes and assets load but nothing is drawn. */
  readonly device: GPUDevice | null;
  readonly format: Image["format"];
  readonly readAsset: AssetReader;
  /** The project's plugin. Its types are registered and its systems listed, but they do not run. */
  readonly project: Plugins;
  readonly onPick: EditorState["onPick"];
}

const EditorPlugin = plugin("covey::EditorPlugin", (app) =>
  app
    .addSystems(Update, chain(pickOnClick, steerCamera))
    .addSystems(
      PostUpdate,
      chain(frameWhenLoaded, followView, updateMarkers)
        .after(TransformSystems.Propagate, VisibilitySystems.Propagate, UiSystems.Layout)
        .before(CameraSystems.Update),
      chain(showMarkers, drawSelectionShapes).after(CameraSystems.Update),
    ),
);

/** The world that shows the open document, with the editor's own camera in a viewport node. */
export class EditWorld {
  readonly app = new App();
  readonly viewport: CanvasViewport;
  readonly #state: EditorState;

  constructor({ device, format, readAsset, project, onPick }: EditWorldOptions) {
    const { world } = this.app.addPlugins(
      DefaultPlugins.set(assetPlugin(readAsset)).set(renderPlugin(device)),
      EditorPlugin,
    );
    addDormantPlugins(this.app, project);

    const assets = world.resource(AssetServer);
    assets.set(Image, VIEWPORT_IMAGE, { width: 0, height: 0, format });
    const camera = world.spawn(Camera3d, RenderTarget({ kind: "Image", value: { handle: VIEWPORT_IMAGE } }));
    this.viewport = new CanvasViewport(world, world.spawn(ViewportNode({ camera })));
    this.#state = {
      scene: new SceneInstance(world),
      camera,
      previewLight: world.spawn(DirectionalLight),
      size: null,
      view: HOME_VIEW,
      selection: [],
      toFrame: null,
      markers: [],
      markersOutdated: true,
      onPick,
    };
    world.insertResource(EditorState(this.#state));
    assets.subscribe(({ path }) => (this.#state.markersOutdated ||= path !== VIEWPORT_IMAGE));
  }

  get view(): ViewState {
    return this.#state.view;
  }

  /** Also drops any framing that still waits for meshes. */
  set view(view: ViewState) {
    Object.assign(this.#state, { view, toFrame: null });
  }

  showScene(scene: SceneData): void {
    this.#state.markersOutdated = true;
    this.#state.scene.replace(scene);
  }

  updateScene(updates: readonly SceneUpdate[]): void {
    this.#state.markersOutdated = true;
    this.#state.scene.update(updates);
  }

  select(ids: readonly SceneEntityId[]): void {
    this.#state.markersOutdated = true;
    this.#state.selection = ids;
  }

  frame(ids: readonly SceneEntityId[]): void {
    this.#state.toFrame = ids;
  }

  /** With null the viewport has no area. Nothing is drawn then, but shaders are still compiled and checked. */
  resize(size: ViewportSize | null): void {
    const { width, height, pixelRatio } = size ?? { width: 0, height: 0, pixelRatio: 1 };
    this.viewport.resize(width, height, pixelRatio);
    if (width > 0 && height > 0) this.#state.size = { width: width / pixelRatio, height: height / pixelRatio };
  }
}
