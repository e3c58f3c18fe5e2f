/** Switches for every world on this thread. Set them before making a world. */
export interface EcsSettings {
  /**
   * Whether to catch wrong values, writes to read-only data and cursors kept too long, at the cost of slower
   * iteration. On by default where `NODE_ENV` is `development` or `test`.
   */
  checks: boolean;
  /** Whether to generate a loop for each query. On by default where the content security policy allows it. */
  generateCode: boolean;
}

function isDevelopment(): boolean {
  try {
    // Written in full so that bundlers can replace it.
    return process.env.NODE_ENV === "development" || process.env.NODE_ENV === "test";
  } catch {
    return false;
  }
}

let generateCode: boolean | undefined;

export const settings = {
  checks: isDevelopment(),
  /** How many entities must take a route between two tables, with neither growing, to repay compiling code for it. */
  busyRouteUses: 5000,
  /** How many rows a run of `each` must have to repay compiling a loop for its table alone. */
  longRunRows: 10_000,
};

/** Changes the settings given, and leaves the others. */
export function configureEcs(changes: Partial<EcsSettings>): void {
  settings.checks = changes.checks ?? settings.checks;
  generateCode = changes.generateCode ?? generateCode;
}

/** Whether to take the generated paths. Probed on first use, so that a page that only imports us logs no violation. */
export function usesGeneratedCode(): boolean {
  if (settings.checks) return false;
  if (generateCode === undefined) {
    try {
      generateCode = compile<boolean>({}, "return true");
    } catch {
      generateCode = false;
    }
  }
  return generateCode;
}

let serial = 0;

const compiled = new WeakMap<object, (scope: unknown) => unknown>();

/**
 * Runs generated source with `scope`'s entries as constants. Names from schemas must be JSON-quoted in `source`. Calls
 * with the same `owner` must have the same source, which is then compiled once.
 */
export function compile<T>(scope: Readonly<Record<string, unknown>>, source: string, owner: object = scope): T {
  if (!compiled.has(owner)) {
    // V8 shares type feedback between functions with equal source, which the serial prevents.
    const body = `"use strict"; // ${serial++}\nconst { ${Object.keys(scope).join(", ")} } = scope;\n${source}`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    compiled.set(owner, new Function("scope", body) as (scope: unknown) => unknown);
  }
  return compiled.get(owner)!(scope) as T;
}
