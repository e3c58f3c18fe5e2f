import { type Entity, opaqueResource } from "covey";
import type { Marker, SceneInstance } from "covey/tools";
import type { SceneEntityId, ViewState } from "../engine/protocol.ts";

/** What the editor's systems share in the edit world. */
export interface EditorState {
  readonly scene: SceneInstance;
  readonly camera: Entity;
  readonly previewLight: Entity;
  /** The viewport's size in logical pixels, or null before it has had one. */
  size: { readonly width: number; readonly height: number } | null;
  view: ViewState;
  selection: readonly SceneEntityId[];
  /** What to frame as soon as its meshes have loaded. An empty list is the whole scene. */
  toFrame: readonly SceneEntityId[] | null;
  /** Every marker of the scene, the most important last. */
  markers: readonly Marker[];
  /** Whether the scene, the selection or an asset has changed since the markers were made. */
  markersOutdated: boolean;
  readonly onPick: (id: SceneEntityId | null) => void;
}

export const EditorState = opaqueResource<EditorState>("covey::editor::EditorState");

/** The entities of those ids that the scene still has. */
export const entitiesOf = ({ scene }: EditorState, ids: readonly SceneEntityId[]): Entity[] =>
  ids.flatMap((id) => scene.entityOf(id) ?? []);
