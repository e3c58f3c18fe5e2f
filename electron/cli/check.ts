import type { Command } from "commander";

/** Adds `covey check`. */
export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("check scenes, other RON files and shaders")
    .argument("<paths...>", "files, and folders to search")
    .action(async (paths: string[]) => {
      const { checkPaths } = await import("./check-paths.ts");
      if (!(await checkPaths(paths))) process.exitCode = 1;
    });
}
