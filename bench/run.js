// npm run bench -- SUITE [--json FILE] [--rounds N] [--workloads A,B] [--subjects A,B]
import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "../scripts/build/steps.js";
import { ensureInstalled } from "../scripts/install.js";

const SUITES = ["ecs"];
const USAGE = `Usage: npm run bench -- ${SUITES.join("|")} [--json FILE] [--rounds N] [--workloads A,B] [--subjects A,B]`;

function refuse(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: "string" };
  const options = { json: text, rounds: { ...text, default: "5" }, workloads: text, subjects: text };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (positionals.length !== 1 || !SUITES.includes(positionals[0])) refuse("Name one suite.");
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) refuse("--rounds takes a whole number from 1 up.");

ensureInstalled();
await build(["engine"]);
if (!existsSync(join(import.meta.dirname, "node_modules/.package-lock.json"))) {
  const install = spawnSync("npm ci --no-audit --no-fund", { cwd: import.meta.dirname, shell: true, stdio: "inherit" });
  if (install.status !== 0) process.exit(1);
}

const { runSuite, knownNames } = await import(`./${positionals[0]}/suite.js`);
const chosen = {};
for (const kind of ["workloads", "subjects"]) {
  chosen[kind] = values[kind]?.split(",") ?? knownNames[kind];
  const stray = chosen[kind].find((name) => !knownNames[kind].includes(name));
  if (stray) refuse(`"${stray}" is not among the ${kind}: ${knownNames[kind].join(", ")}.`);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${rounds} rounds`);
const results = await runSuite({ rounds, ...chosen });
if (values.json)
  writeFileSync(resolve(process.env.INIT_CWD ?? ".", values.json), `${JSON.stringify(results, null, 2)}\n`);
