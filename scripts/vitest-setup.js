import { softwareGpuEnvironment } from "./test-browser.js";

/** Runs before Vitest forks its workers, since a process reads its library path only as it starts. */
export default async function setup() {
  Object.assign(process.env, await softwareGpuEnvironment());
}
