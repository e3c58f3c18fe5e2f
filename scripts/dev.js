// npm run dev [-- PATH and options of `covey open`]: `npm start`, with the UI served by Vite and reloaded as it changes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { join } from "node:path";
import { build } from "./build/steps.js";
import { ensureInstalled } from "./install.js";
import { coveyBin, root } from "./paths.js";
import { openArguments } from "./playground.js";

ensureInstalled();
await build(["types", "cli", "shell"]);

// The host passes Vite's files through, but the page opens the hot-reload socket to Vite's own port.
const server = createHttpServer().listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address();
const { createServer } = await import("vite");
const vite = await createServer({
  configFile: join(root, "vite.config.js"),
  clearScreen: false,
  server: { middlewareMode: true, cors: false, hmr: { server, host: "127.0.0.1", clientPort: port } },
});
server.on("request", vite.middlewares);

const covey = spawn(process.execPath, [coveyBin, ...openArguments(process.argv.slice(2))], {
  cwd: process.env.INIT_CWD,
  env: { ...process.env, COVEY_DEV_SERVER: `http://127.0.0.1:${port}` },
  stdio: "inherit",
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => covey.kill(signal));
const [status] = await once(covey, "exit");
await vite.close();
process.exit(status ?? 1);
