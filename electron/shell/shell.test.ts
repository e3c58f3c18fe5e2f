// The parts of the shell that need no Electron. e2e/electron.spec.ts runs the rest where its binary is installed.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { tempFolder } from "../host/testing/folders.ts";
import { projectPathOf } from "./chosen-path.ts";
import { mayClose } from "./close-prompt.ts";
import { gpuSwitches } from "./gpu-switches.ts";
import { menuTemplate } from "./menus.ts";
import { isEditorPage, isWebLink, menusMessage } from "./page-messages.ts";

describe("menus", () => {
  const save = { id: "save", label: "Save & Run", shortcut: "CmdOrCtrl+S", enabled: false };
  const sections = [
    { label: "File", groups: [[save], []] },
    { label: "Play", groups: [[{ id: "play", label: "Play", enabled: true }]] },
  ];
  const names = (items) => items.map((item) => item.label ?? item.role ?? "-");

  test("hold the page's commands among the shell's", () => {
    const actions = { runCommand: vi.fn(), openFile: vi.fn(), openFolder: vi.fn() };
    const menus = menuTemplate(sections, actions, "linux");
    expect(names(menus)).toEqual(["File", "Edit", "View", "Play"]);
    const file = menus[0].submenu;
    expect(names(file)).toEqual(["Open File…", "Open Folder…", "-", "Save && Run", "-", "close", "quit"]);
    expect(file[3]).toMatchObject({ enabled: false, accelerator: "CmdOrCtrl+S", registerAccelerator: false });
    file[3].click();
    file[1].click();
    expect(actions.runCommand).toHaveBeenCalledExactlyOnceWith("save");
    expect(actions.openFolder).toHaveBeenCalledOnce();
  });

  test("follow the custom of macOS there", () => {
    const menus = menuTemplate([], {}, "darwin");
    expect(names(menus)).toEqual(["appMenu", "File", "Edit", "View", "windowMenu"]);
    expect(names(menus[1].submenu)).not.toContain("quit");
  });

  test("take nothing from the page but what the contract names", () => {
    expect(menusMessage.parse([{ label: "File", groups: [[{ ...save, role: "reload" }]] }])[0].groups).toEqual([
      [save],
    ]);
    expect(menusMessage.safeParse([{ label: 1 }]).success).toBe(false);
  });
});

describe("closing", () => {
  test.each([
    ["Save", true, true, 1],
    ["Save", false, false, 1],
    ["Don't Save", false, true, 0],
    ["Cancel", true, false, 0],
  ])("answered %s, where saving gives %s, closes: %s", async (button, saved, closes, saves) => {
    const saveAll = vi.fn(async () => saved);
    expect(await mayClose(["a.ron"], { ask: async ({ buttons }) => buttons.indexOf(button), saveAll })).toBe(closes);
    expect(saveAll).toHaveBeenCalledTimes(saves);
  });

  test("asks only about unsaved files, names them, and takes Escape as Cancel", async () => {
    const ask = vi.fn(async ({ cancelId }) => cancelId);
    expect(await mayClose([], { ask })).toBe(true);
    expect(await mayClose([..."abcdefghijkl"], { ask })).toBe(false);
    expect(ask).toHaveBeenCalledExactlyOnceWith(
      expect.objectContaining({
        message: "Save the changes to 12 files?",
        detail: expect.stringContaining("j\nand 2 more"),
      }),
    );
  });
});

test("a window stays on the editor's page, and hands on only web links", () => {
  const origin = "http://127.0.0.1:7264";
  expect(isEditorPage(`${origin}/?token=t`, origin)).toBe(true);
  for (const url of [`${origin}0/`, `${origin}/api/file`, "file:///a.html", "nonsense", undefined]) {
    expect(isEditorPage(url, origin), url).toBe(false);
  }
  expect(["https://example.org/", "file:///a", "custom:run", ""].map(isWebLink)).toEqual([true, false, false, false]);
});

test.skipIf(process.platform === "win32")("a dialog's choice becomes a project path, through links too", async () => {
  const folder = tempFolder({ "project/a.ron": "" });
  symlinkSync("project", join(folder, "link"));
  const pathOf = (chosen: string) => projectPathOf(join(folder, "project"), join(folder, chosen));
  expect([await pathOf("link/new/b.ron"), await pathOf("b.ron"), await pathOf("project")]).toEqual([
    "new/b.ron",
    null,
    null,
  ]);
});

test("GPU switches are set only where WebGPU is off by default, and can be replaced", () => {
  const on = (platform, arch, env = {}, hasGpu = true) => gpuSwitches({ platform, arch, env }, () => hasGpu);
  expect([on("darwin", "arm64"), on("win32", "x64")]).toEqual([[], []]);
  expect([on("win32", "arm64"), on("linux", "x64")]).toEqual([["--enable-unsafe-webgpu"], ["--enable-unsafe-webgpu"]]);
  expect(on("linux", "x64", { DISPLAY: ":0" })).toContain("--use-angle=vulkan");
  expect(on("linux", "x64", { DISPLAY: ":0" }, false)).toContain("--use-webgpu-adapter=swiftshader");
  expect(on("linux", "x64", { COVEY_GPU_SWITCHES: "" })).toEqual([]);
  expect(on("darwin", "x64", { COVEY_GPU_SWITCHES: "--a  --b=c" })).toEqual(["--a", "--b=c"]);
});
