import { type Plugin, PostUpdate, plugin } from "../app/index.ts";
import { AssetSystems } from "../asset/index.ts";
import { systemSets } from "../ecs/index.ts";
import { CameraSystems, Render, RenderSystems, renderApp } from "../render/index.ts";
import { presentViewports } from "./canvas-viewport.ts";
import { ViewportNode, resizeViewportTargets } from "./viewport-node.ts";

/** In `PostUpdate`. After `Layout`, render targets have the size of their viewport nodes. */
export const UiSystems = systemSets("UiSystems", ["Layout"]);

/** Adds viewport nodes. */
export const UiPlugin: Plugin = plugin("covey::UiPlugin", (app) => {
  app
    .register(ViewportNode)
    .addSystems(
      PostUpdate,
      resizeViewportTargets.inSet(UiSystems.Layout).after(AssetSystems.Load).before(CameraSystems.Update),
    );
  renderApp(app).addSystems(Render, presentViewports.inSet(RenderSystems.Present));
});
