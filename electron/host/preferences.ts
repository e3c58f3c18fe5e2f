// The page's own settings, such as its layout. A browser's storage would not do: it is kept by port and by profile.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { writeFileAtomically } from "./atomic-write.ts";
import { Failure } from "./failure.ts";

export const PREFERENCES_FILE = "preferences.json";
export const MAX_PREFERENCES_BYTES = 64 * 1024;

/** The saved object, or an empty one if there is none or it is damaged. */
export async function readPreferences(home: string): Promise<object> {
  return parseObject(await readFile(join(home, PREFERENCES_FILE), "utf8").catch(() => "")) ?? {};
}

/** @throws Failure unless `text` is a JSON object. */
export async function writePreferences(home: string, text: string): Promise<void> {
  if (parseObject(text) === null) throw new Failure("the preferences must be a JSON object");
  await writeFileAtomically(join(home, PREFERENCES_FILE), Buffer.from(text));
}

function parseObject(text: string): object | null {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && !Array.isArray(value) ? value : null;
  } catch {
    return null;
  }
}
