import { afterEach, beforeEach, describe, expect } from "vitest";
import { configureEcs, EcsError } from "../index.ts";

const MODES = {
  checked: { checks: true, generateCode: true },
  generated: { checks: false, generateCode: true },
  "without generated code": { checks: false, generateCode: false },
};

/** Runs the same tests on each of the ways that queries and cursors are implemented. */
export function inEveryMode(define: (mode: { checks: boolean }) => void) {
  describe.each(Object.entries(MODES))("%s", (_, settings) => {
    beforeEach(() => configureEcs(settings));
    afterEach(() => configureEcs(MODES.checked));
    define(settings);
  });
}

/** The EcsError that an action throws. */
export function errorOf(action: () => unknown): EcsError {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(EcsError);
    return error as EcsError;
  }
  throw new Error("Nothing was thrown.");
}
