// Trust is kept outside the project, so that a download cannot vouch for itself. Each trusted folder has a file of
// its own, so two editors never overwrite each other's answer.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { writeFileAtomically } from "./atomic-write.ts";

/** Whether the user has allowed the code in this folder to run. `root` is a real path. */
export async function isTrusted(home: string, root: string): Promise<boolean> {
  return (await readFile(recordOf(home, root), "utf8").catch(() => null)) === root;
}

/** Remembers that the code in this folder may run. */
export async function grantTrust(home: string, root: string): Promise<void> {
  await writeFileAtomically(recordOf(home, root), Buffer.from(root));
}

function recordOf(home: string, root: string): string {
  return join(home, "trusted", createHash("sha256").update(root).digest("hex").slice(0, 32));
}
