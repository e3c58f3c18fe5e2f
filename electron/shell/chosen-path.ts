import { pathWithin, realDestination } from "../host/real-path.ts";

/** The project path of a file chosen in a native dialog, or null if it lies outside the project. */
export async function projectPathOf(root: string, chosen: string): Promise<string | null> {
  return pathWithin(root, await realDestination(chosen)) || null;
}
