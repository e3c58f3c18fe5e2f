#!/usr/bin/env node
import { existsSync } from "node:fs";

const cli = new URL(`../${process.env.COVEY_DIST || "dist"}/cli/main.js`, import.meta.url);
if (existsSync(cli)) {
  const { main } = await import(cli.href);
  await main(process.argv.slice(2));
} else {
  console.error("Covey has not been built.\n  Run `npm install` in its folder.");
  process.exitCode = 1;
}
