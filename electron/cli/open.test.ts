import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { tempFolder } from "../host/testing/folders.ts";
import { appBrowsers, hasDisplay } from "./launch-browser.ts";
import { runCovey, serveCovey } from "./testing/run-covey.ts";

async function serve(args: string[], { cwd = tempFolder(), env = {} } = {}) {
  const covey = await serveCovey([...args, "--port", "0"], { cwd, env: { COVEY_HOME: tempFolder(), ...env } });
  onTestFinished(covey.stop);
  return { ...covey, project: async () => (await fetch(covey.url.replace("/?", "/api/project?"))).json() };
}

test("--no-open prints the URL alone on standard output, and serves until stopped", async () => {
  const cwd = tempFolder({ "scenes/a.scn.ron": "" });
  const covey = await serve(["open", "scenes/a.scn.ron", "--no-open"], { cwd });
  expect(await covey.project()).toMatchObject({ root: join(cwd, "scenes"), startFile: "a.scn.ron", trusted: false });
  const { code, stdout } = await covey.stop();
  expect(stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}\n$/);
  if (process.platform !== "win32") expect(code).toBe(0);
});

test("with no command or path it opens the current folder, and with no display it says so", async () => {
  const cwd = tempFolder({ "Cargo.toml": "" });
  const covey = await serve(["--trust"], { cwd });
  expect(await covey.project()).toMatchObject({ root: cwd, kind: "bevy", trusted: true });
  expect((await covey.stop()).stderr).toContain("There is no display here");
  expect(existsSync(join(cwd, ".covey"))).toBe(false);
});

test.each([
  [["open", "gone"], 1, "gone: no such file or folder\n  Check the path.\n"],
  [["open", "--port", "70000"], 2, "Give a number from 0 to 65535."],
  [["open", "--wrong"], 2, "unknown option '--wrong'"],
  [["open", "a", "b"], 2, "too many arguments"],
  [["new"], 2, "missing required argument"],
])("covey %j exits with %i", async (args, code, message) => {
  expect(await runCovey(args, { cwd: tempFolder() })).toEqual({
    code,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describe.runIf(process.platform === "linux")("finding a window", () => {
  /** A PATH that holds only these shell scripts, each of which first notes its arguments. */
  function desktop(programs: Record<string, string>) {
    const scripts = Object.entries(programs).map(([name, body]) => [name, `#!/bin/sh\necho "$@" > "$0.args"\n${body}`]);
    const folder = tempFolder(Object.fromEntries(scripts));
    for (const name of Object.keys(programs)) chmodSync(join(folder, name), 0o755);
    const electron = join(folder, "electron");
    return {
      env: { DISPLAY: ":none", PATH: folder, COVEY_ELECTRON: electron, COVEY_BROWSER: "", COVEY_HOME: tempFolder() },
      argumentsOf: (name: string) =>
        existsSync(join(folder, `${name}.args`)) ? readFileSync(join(folder, `${name}.args`), "utf8") : null,
    };
  }

  test("Electron comes first, and the command ends with it", async () => {
    const { env, argumentsOf } = desktop({
      electron: 'echo covey-shell-ready; echo "$COVEY_SHELL_REQUEST" > "$0.args"',
      chromium: "",
    });
    const cwd = tempFolder();
    expect(await runCovey(["--port", "0"], { cwd, env })).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(JSON.parse(argumentsOf("electron"))).toEqual({ location: { root: cwd, file: null }, port: 0 });
    expect(argumentsOf("chromium")).toBeNull();
  });

  test("if Electron fails to start, one line says why and an app window opens", async () => {
    const { env, argumentsOf } = desktop({
      electron: "echo noise >&2; echo no libgtk >&2; exit 127",
      chromium: "",
      "xdg-open": "",
    });
    const covey = await serve([], { env });
    await expect.poll(() => argumentsOf("chromium")).toContain(`--app=${covey.url} `);
    expect((await covey.stop()).stderr).toMatch(
      /^Electron failed to start \(no libgtk\), so the editor opens in a browser\.\nServing/,
    );
    expect(argumentsOf("xdg-open")).toBeNull();
  });

  test("--browser leaves Electron alone, and the default browser stands in for a broken Chrome", async () => {
    const { env, argumentsOf } = desktop({ electron: "", "google-chrome": "exit 1", "xdg-open": "" });
    const covey = await serve(["--browser"], { env });
    await expect.poll(() => argumentsOf("xdg-open")).toBe(`${covey.url}\n`);
    expect(argumentsOf("electron")).toBeNull();
  });

  test("with nothing to open it in, the URL still serves", async () => {
    const covey = await serve([], { env: desktop({}).env });
    await expect.poll(() => covey.output.stderr).toContain("No browser would start.");
    expect((await covey.project()).kind).toBe("folder");
  });
});

test("each platform has its own signs of a display and places for browsers", () => {
  expect(hasDisplay({ platform: "linux", env: { WAYLAND_DISPLAY: "wayland-0" } })).toBe(true);
  expect(hasDisplay({ platform: "darwin", env: {} })).toBe(true);
  expect(hasDisplay({ platform: "darwin", env: { SSH_CONNECTION: "remote" } })).toBe(false);
  expect(appBrowsers({ platform: "win32", env: { PROGRAMFILES: "C:\\Apps" } })).toContain(
    "C:\\Apps\\Microsoft\\Edge\\Application\\msedge.exe",
  );
  expect(appBrowsers({ platform: "darwin", env: { COVEY_BROWSER: "mine" } }).slice(0, 2)).toEqual([
    "mine",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ]);
});
