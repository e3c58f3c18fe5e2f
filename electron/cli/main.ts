import { Command, CommanderError } from "commander";
import packageJson from "../../package.json" with { type: "json" };
import { formatFailure, toFailure } from "../host/failure.ts";
import { addCheckCommand } from "./check.ts";
import { addNewCommand } from "./new.ts";
import { addOpenCommand } from "./open.ts";
import { addSceneCommand } from "./scene.ts";

const EXIT_BAD_INPUT = 1;
const EXIT_BAD_USAGE = 2;

/**
 * Runs the `covey` command and sets the exit code. A command reports a problem in its input by throwing, or by
 * printing it and setting `process.exitCode` to 1; it reports wrong usage with `command.error`.
 */
export async function main(args: readonly string[]): Promise<void> {
  // Commands made with `program.command` inherit these settings.
  const program = new Command("covey")
    .description(packageJson.description)
    .version(packageJson.version)
    .showHelpAfterError("Run with --help for usage.")
    .exitOverride();
  addOpenCommand(program);
  addNewCommand(program);
  addCheckCommand(program);
  addSceneCommand(program);

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_USAGE;
    } else {
      console.error(formatFailure(toFailure(error)));
      process.exitCode = EXIT_BAD_INPUT;
    }
  }
}
