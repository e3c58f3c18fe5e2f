// What the command line and the shell that it starts tell each other.
import type { ProjectLocation } from "../host/project.ts";

/** The environment variable that holds a {@link ShellRequest} as JSON. Chromium would take arguments for its own. */
export const SHELL_REQUEST_VARIABLE = "COVEY_SHELL_REQUEST";

export interface ShellRequest {
  readonly location: ProjectLocation;
  readonly port?: number;
}

/** The shell prints this line once the editor has loaded. An exit before it is a failure to start. */
export const SHELL_READY_LINE = "covey-shell-ready";
