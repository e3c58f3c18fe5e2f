// The window's wiring, on a real host but a stand-in for Electron, whose binary few machines have.
import { join } from "node:path";
import { BrowserWindow, dialog, shell } from "electron";
import { expect, onTestFinished, test, vi } from "vitest";
import { tempFolder } from "../host/testing/folders.ts";
import { CHANNELS } from "./channels.ts";
import { openEditorWindow } from "./editor-window.ts";

vi.mock("electron", async () => {
  const { EventEmitter } = await import("node:events");
  class BrowserWindow extends EventEmitter {
    static all = [];
    static getFocusedWindow = () => null;
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      ipc: Object.assign(new EventEmitter(), { handle: vi.fn() }),
      send: vi.fn(),
      setWindowOpenHandler: vi.fn(),
    });
    constructor(options) {
      super();
      BrowserWindow.all.push(Object.assign(this, { options }));
    }
    loadURL = async (url) => (this.url = url);
    setTitle = (title) => (this.title = title);
    setMenu = (menu) => (this.menu = menu);
    setDocumentEdited() {}
    isDestroyed = () => this.destroyed;
    destroy = () => (this.destroyed ||= this.emit("closed"));
    close() {
      const preventDefault = vi.fn();
      this.emit("close", { preventDefault });
      if (preventDefault.mock.calls.length === 0) this.destroy();
    }
  }
  return {
    BrowserWindow,
    Menu: { buildFromTemplate: (items) => items, setApplicationMenu: (menu) => BrowserWindow.all.at(-1).setMenu(menu) },
    dialog: { showMessageBox: vi.fn(), showOpenDialog: vi.fn(), showSaveDialog: vi.fn() },
    shell: { openExternal: vi.fn() },
  };
});

async function open() {
  vi.clearAllMocks();
  vi.stubEnv("COVEY_HOME", tempFolder());
  onTestFinished(() => BrowserWindow.all.splice(0).forEach((window) => window.destroy()));
  const root = tempFolder({ "a.scn.ron": "" });
  await openEditorWindow({ location: { root, file: null }, port: 0 });
  const [window] = BrowserWindow.all;
  const fromPage = (channel, message, url = window.url) =>
    window.webContents.ipc.emit(channel, { senderFrame: { url } }, message);
  const click = (id) =>
    window.menu
      .flatMap(({ submenu = [] }) => submenu)
      .find((item) => item.id === id)
      .click();
  return { root, window, contents: window.webContents, fromPage, click };
}

const projectOf = async ({ url }) => (await fetch(url.replace("/?", "/api/project?"))).json();

test("a sandboxed window opens on its own host, which ends with it", async () => {
  const { root, window } = await open();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect((await projectOf(window)).root).toBe(root);
  window.close();
  await expect.poll(() => projectOf(window).catch(() => "gone")).toBe("gone");
});

test("with unsaved work it closes only once the page has saved", async () => {
  const { window, contents, fromPage } = await open();
  fromPage(CHANNELS.setWindowState, { title: "● a.scn.ron", unsaved: ["a.scn.ron"] });
  expect(window.title).toBe("● a.scn.ron");
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  for (const saved of [false, true]) {
    contents.send.mockClear();
    window.close();
    window.close();
    await expect.poll(() => contents.send.mock.calls).toEqual([[CHANNELS.saveAll]]);
    expect(window.destroyed).toBe(false);
    fromPage(CHANNELS.savedAll, saved);
  }
  await expect.poll(() => window.destroyed).toBe(true);
  expect(dialog.showMessageBox).toHaveBeenCalledTimes(2);
});

test("only the editor's page is heard, and the window stays on it", async () => {
  const { window, contents, fromPage } = await open();
  fromPage(CHANNELS.setWindowState, { title: "other", unsaved: [] }, "https://other.example/");
  expect(window.title).toBeUndefined();
  const preventDefault = vi.fn();
  contents.emit("will-frame-navigate", { url: "https://other.example/", preventDefault });
  expect(preventDefault).toHaveBeenCalledOnce();
  const [[onOpen]] = contents.setWindowOpenHandler.mock.calls;
  expect([onOpen({ url: "file:///a" }), onOpen({ url: "https://other.example/" })]).toEqual([
    { action: "deny" },
    { action: "deny" },
  ]);
  expect(shell.openExternal).toHaveBeenCalledExactlyOnceWith("https://other.example/");
});

test("Open File goes to the page for a file of the project, and to a new window for any other", async () => {
  const { root, contents, click } = await open();
  dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [join(root, "a.scn.ron")] });
  click("shell.open-file");
  await expect.poll(() => contents.send.mock.calls).toEqual([[CHANNELS.openFile, "a.scn.ron"]]);

  const other = tempFolder({ "b.scn.ron": "" });
  dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [join(other, "b.scn.ron")] });
  click("shell.open-file");
  await expect.poll(() => BrowserWindow.all[1]?.url).toBeDefined();
  expect(await projectOf(BrowserWindow.all[1])).toMatchObject({ root: other, startFile: "b.scn.ron" });
});

test("the Save dialog asks again until the place is in the project", async () => {
  const { root, window, contents } = await open();
  for (const folder of [tempFolder(), root])
    dialog.showSaveDialog.mockResolvedValueOnce({ filePath: join(folder, "b.scn.ron") });
  const [[, choose]] = contents.ipc.handle.mock.calls;
  expect(await choose({ senderFrame: { url: window.url } }, "a.scn.ron")).toBe("b.scn.ron");
  expect(dialog.showMessageBox).toHaveBeenCalledOnce();
});
