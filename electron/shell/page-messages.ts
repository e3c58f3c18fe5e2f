// What the page sends is checked like any other input.
import { z } from "zod";
import type { MenuSection, WindowState } from "./bridge.ts";

const command = z.object({ id: z.string(), label: z.string(), shortcut: z.string().optional(), enabled: z.boolean() });

export const menusMessage: z.ZodType<readonly MenuSection[]> = z.array(
  z.object({ label: z.string(), groups: z.array(z.array(command)) }),
);

export const windowStateMessage: z.ZodType<WindowState> = z.object({ title: z.string(), unsaved: z.array(z.string()) });

/** Whether `url` is the editor's own page, served from `origin`. */
export function isEditorPage(url: string | undefined, origin: string): boolean {
  if (url === undefined || !URL.canParse(url)) return false;
  const parsed = new URL(url);
  return parsed.origin === origin && parsed.pathname === "/";
}

/** Whether a link may go to the system's browser. Other schemes can start programs. */
export function isWebLink(url: string): boolean {
  return URL.canParse(url) && new URL(url).protocol === "https:";
}
