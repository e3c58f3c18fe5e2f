// Runs a build step only when its inputs have changed, and only in one process at a time.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const TEST_ONLY = /\.test(-d)?\.[jt]sx?$|^testing$/;
const LOCK_POLL_MS = 100;

/** Every file at or under `path`, sorted, tests left out. */
export function sourceFiles(path) {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status ? [path] : [];
  const names = readdirSync(path).filter((name) => !TEST_ONLY.test(name));
  return names.sort().flatMap((name) => sourceFiles(join(path, name)));
}

/** A digest of the names and contents of the files at or under `paths`. */
export function digestOf(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(sourceFiles)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/** Calls `make` to fill the folder `output` afresh, unless it was made from these `inputs`. Says whether it did. */
export async function buildIfChanged(output, inputs, make) {
  const stamp = `${output}.stamp`;
  const unlock = await lock(`${output}.lock`);
  try {
    const digest = digestOf(inputs);
    if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return false;
    rmSync(stamp, { force: true });
    rmSync(output, { recursive: true, force: true });
    mkdirSync(output);
    await make();
    writeFileSync(stamp, digest);
    return true;
  } finally {
    unlock();
  }
}

async function lock(file) {
  mkdirSync(join(file, ".."), { recursive: true });
  for (;;) {
    try {
      writeFileSync(file, String(process.pid), { flag: "wx" });
      return () => rmSync(file, { force: true });
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
    }
    await sleep(LOCK_POLL_MS);
    if (isAbandoned(file)) rmSync(file, { force: true });
  }
}

function isAbandoned(lockFile) {
  try {
    const holder = Number(readFileSync(lockFile, "utf8"));
    // An empty lock is one being written, or one whose writer was killed just then.
    if (holder === 0) return Date.now() - statSync(lockFile).mtimeMs > 10 * LOCK_POLL_MS;
    process.kill(holder, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}
