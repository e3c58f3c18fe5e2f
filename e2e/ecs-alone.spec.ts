import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { build } from "../scripts/build/steps.js";
import { dist } from "../scripts/paths.js";

const GAME = `
  import { App, Transform, TransformPlugin, GlobalTransform, Update, mut, query, system } from "/entries/ecs.js";
  const rise = system("rise", { all: query([mut(Transform)]) }, ({ all }) => all.each((at) => at.translation.y++));
  const app = new App().addPlugins(TransformPlugin).addSystems(Update, rise);
  const last = app.world.spawnBatch(100, Transform).at(-1);
  for (let i = 0; i < 3; i++) app.update();
  document.body.textContent = "height " + app.world.get(last, GlobalTransform).translation.y;
`;

test("covey/ecs runs in a plain page with no bundler, no shared memory and no generated code", async ({ page }) => {
  await build(["engine"], { quiet: true });
  const server = createServer(async ({ url }, response) => {
    if (url === "/") {
      response.writeHead(200, { "Content-Type": "text/html", "Content-Security-Policy": "script-src 'self'" });
      return response.end('<body><script type="module" src="/game.js"></script>');
    }
    const source = url === "/game.js" ? GAME : await readFile(join(dist, "engine", url)).catch(() => "");
    response.writeHead(200, { "Content-Type": "text/javascript" }).end(source);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await expect(page.getByText("height 3")).toBeVisible();
    expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe("undefined");
  } finally {
    server.closeAllConnections();
    server.close();
  }
});
