import type { Command } from "commander";
import { coveyHome } from "../host/installation.ts";

/** Adds `covey new`. */
export function addNewCommand(program: Command): void {
  program
    .command("new")
    .description("create a project")
    .argument("<folder>", "a folder that is empty or does not exist yet")
    .action(async (folder: string) => {
      const { createProject } = await import("../host/create-project.ts");
      await createProject(folder, coveyHome());
      console.log(`Created ${folder}. Open it with:\n  covey open ${quoteForShell(folder)}`);
    });
}

function quoteForShell(path: string): string {
  if (/^[\w./:-]+$/.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", String.raw`'\''`)}'`;
}
