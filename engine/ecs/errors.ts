import { errorMessage } from "../text/index.ts";

/** The stable code of each ECS error. docs/errors.md explains them. */
export type EcsErrorCode =
  | "entity-unknown"
  | "entity-despawned"
  | "entity-not-spawned"
  | "entity-limit"
  | "entity-repeated"
  | "type-declaration"
  | "type-conflict"
  | "type-unknown"
  | "value-invalid"
  | "bundle-invalid"
  | "bundle-duplicate"
  | "component-missing"
  | "component-immutable"
  | "resource-missing"
  | "query-invalid"
  | "query-mismatch"
  | "query-not-single"
  | "lens-widens"
  | "read-only"
  | "cursor-stale"
  | "structure-locked"
  | "relationship-cycle"
  | "access-conflict"
  | "system-invalid"
  | "system-failed"
  | "parameter-unavailable"
  | "command-failed"
  | "hook-failed"
  | "schedule-cycle"
  | "schedule-ambiguous"
  | "schedule-name"
  | "schedule-running"
  | "plugin-invalid";

/** What the ECS throws. Match on `code`; the wording may improve. */
export class EcsError extends Error {
  override readonly name = "EcsError";
  readonly code: EcsErrorCode;

  constructor(code: EcsErrorCode, message: string, options?: ErrorOptions) {
    super(`${message} [${code}]`, options);
    this.code = code;
  }
}

/** Where an error that the caller could not catch came from. */
export interface ErrorContext {
  /** A warning is harmless to go on from, such as despawning an entity twice. */
  readonly severity: "error" | "warning";
  /** The path of the system that threw, or that issued the command. Null outside any system. */
  readonly system: string | null;
}

/** Decides what follows an error in a system, command, hook or observer. If it throws, the schedule stops. */
export type ErrorHandler = (error: EcsError, context: ErrorContext) => void;

/** The default error handler: logs warnings and throws errors. */
export const throwErrors: ErrorHandler = (error, { severity }) => {
  if (severity === "error") throw error;
  console.warn(error.message);
};

/** An error handler that logs everything and goes on. */
export const logErrors: ErrorHandler = (error, { severity }) => {
  if (severity === "error") console.error(error);
  else console.warn(error.message);
};

/** An error's words, to quote in another. */
export function messageOf(error: unknown): string {
  if (error instanceof EcsError) return error.message.slice(0, -` [${error.code}]`.length);
  return errorMessage(error);
}

/** Names a stray value in an error. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `the function ${value.name || "(anonymous)"}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  return `an object {${Object.keys(value).slice(0, 4).join(", ")}}`;
}
