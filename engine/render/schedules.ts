import { schedule, systemSets } from "../ecs/index.ts";

/** The name of the sub-app that draws. */
export const RENDER_APP = "render";

/** Runs once in the render app, to make GPU resources. */
export const RenderStartup = schedule("RenderStartup");
/** Copies what the frame needs from the main world to the render world. */
export const ExtractSchedule = schedule("ExtractSchedule");
/** Turns the render world into GPU commands. */
export const Render = schedule("Render");

/** The steps of the Render schedule, in order. */
export const RenderSystems = systemSets("RenderSystems", [
  // Uploads meshes, materials, instances and lights.
  "Prepare",
  // Picks pipelines, and adds items to each view's phases.
  "Queue",
  "PhaseSort",
  // Records passes whose results the main pass reads, such as shadow maps.
  "EarlyPasses",
  "MainPass",
  // Records whatever reads the finished picture.
  "Present",
  // Submits the frame, and frees what it did not use.
  "Cleanup",
]);

/** In `PostUpdate`. Systems after `Update` see each camera's `computed` view for this frame. */
export const CameraSystems = systemSets("CameraSystems", ["Update"]);

/** In `PostUpdate`. Systems after `Propagate` see this frame's InheritedVisibility. */
export const VisibilitySystems = systemSets("VisibilitySystems", ["Propagate"]);
