import { First, type Plugin, plugin } from "../app/index.ts";
import { chain, group } from "../ecs/index.ts";
import { queueMeshes, shadowPass } from "../pbr/index.ts";
import {
  ExtractSchedule,
  Render,
  RenderStartup,
  RenderSystems,
  initRenderResources,
  renderApp,
} from "../render/index.ts";
import { initGizmoResources } from "./gizmo-resources.ts";
import { GroundGrid, extractGrid, initGrid, queueGrid } from "./grid.ts";
import { Gizmos, clearGizmos, extractLines, queueLines } from "./lines.ts";
import { Markers, extractMarkers, queueMarkers } from "./markers.ts";
import { Outline, extractOutline, initOutline, outlineMaskPass, queueOutline } from "./outline.ts";

/** Draws lines, markers, outlines and a grid. Each costs nothing until it is used. */
export const GizmoPlugin: Plugin = plugin("covey::GizmoPlugin", (app) => {
  app.initResource(Gizmos, Markers, Outline, GroundGrid).addSystems(First, clearGizmos);
  renderApp(app)
    .addSystems(RenderStartup, group(initGizmoResources, initGrid, initOutline).after(initRenderResources))
    .addSystems(ExtractSchedule, chain(extractLines, extractMarkers), extractGrid, extractOutline)
    .addSystems(
      Render,
      chain(queueGrid, queueLines, queueOutline, queueMarkers).inSet(RenderSystems.Queue).after(queueMeshes),
      outlineMaskPass.inSet(RenderSystems.EarlyPasses).after(shadowPass),
    );
});
