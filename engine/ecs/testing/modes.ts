import { afterEach, beforeEach, describe, expect } from "vitest";
import { configureEcs, EcsError } from "../index.ts";
import { settings as internal } from "../settings.ts";

const MODES = {
  checked: { checks: true, generateCode: true },
  generated: { checks: false, generateCode: true },
  "without generated code": { checks: false, generateCode: false },
};

/** Runs the same tests on each of the ways that queries and cursors are implemented. */
export function inEveryMode(define: (mode: { checks: boolean }) => void) {
  describe.each(Object.entries(MODES))("%s", (_, settings) => {
    beforeEach(() => {
      configureEcs(settings);
      // So that small tests reach the code that busy routes and long runs get.
      Object.assign(internal, { busyRouteUses: 1, longRunRows: 2 });
    });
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
