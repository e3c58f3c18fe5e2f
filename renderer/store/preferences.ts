// What the editor remembers between launches. The host keeps it, because the page's own storage changes with the port.
import { host } from "./workspace.ts";

const SAVE_DELAY_MS = 400;
let preferences: Record<string, unknown> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  // Forgetting a layout is not worth interrupting anyone for.
  host.savePreferences(preferences).catch(() => undefined);
}

export async function loadPreferences(): Promise<void> {
  preferences = await host.preferences().catch(() => ({}));
  addEventListener("pagehide", flush);
}

/** A stored value, which may be anything. */
export const preference = (key: string): unknown => preferences[key];

export function setPreference(key: string, value: unknown): void {
  if (JSON.stringify(preferences[key]) === JSON.stringify(value)) return;
  preferences = { ...preferences, [key]: value };
  clearTimeout(timer);
  timer = setTimeout(flush, SAVE_DELAY_MS);
}
