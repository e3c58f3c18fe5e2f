import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { OpenFiles } from "./open-files.ts";

const SCENE = `(
  resources: {},
  entities: {
    1: (
      components: {
        "game::Health": (value: 10),
      },
    ),
  },
)`;

/** Open files over a disk in memory that keeps the host's rules on versions. */
function setUp(contents, answers = {}) {
  const stored = new Map(Object.entries(contents).map(([path, content]) => [path, Buffer.from(content)]));
  const versionOf = (path) => stored.get(path)?.toString("hex") ?? null;
  const disk = {
    read: async (path) => (stored.has(path) ? { bytes: stored.get(path), version: versionOf(path) } : null),
    write: vi.fn(async (path, bytes, expected) => {
      if (versionOf(path) !== expected) return null;
      stored.set(path, Buffer.from(bytes));
      return versionOf(path);
    }),
  };
  const ask = {
    changedOnDisk: vi.fn(async () => answers.changedOnDisk),
    saveConflict: vi.fn(async () => answers.saveConflict),
    replace: vi.fn(async () => answers.replace),
  };
  const files = new OpenFiles(disk, ask, () => {});
  const put = (path, text) => stored.set(path, Buffer.from(text));
  return { files, disk, ask, stored, put, read: (path) => stored.get(path)?.toString() };
}

const setHealth = (file, value) =>
  file.scene.source.edit.mutateComponent("1", "game::Health", ["value"], { kind: "int", value });

describe("saving", () => {
  test("keeps UTF-16, its byte-order mark and CRLF", async () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const { files, stored } = setUp({ "a.scn.ron": utf16(SCENE) });
    const file = await files.open("a.scn.ron");
    setHealth(file, 7n);
    await files.save(file);
    expect(stored.get("a.scn.ron")).toEqual(utf16(SCENE.replace("10", "7")));
  });

  test("leaves an edit made meanwhile unsaved", async () => {
    const { files, disk, read } = setUp({ "a.scn.ron": SCENE });
    const file = await files.open("a.scn.ron");
    setHealth(file, 7n);
    const write = disk.write.getMockImplementation();
    disk.write.mockImplementationOnce((...args) => (setHealth(file, 8n), write(...args)));
    await files.save(file);
    expect([read("a.scn.ron"), file.dirty]).toEqual([SCENE.replace("10", "7"), true]);
    file.scene.history.undo();
    expect(file.dirty).toBe(false);
  });

  test("keeps the edits when it fails", async () => {
    const { files, disk } = setUp({ "a.txt": "old" });
    const file = await files.open("a.txt");
    file.setText("new");
    disk.write.mockRejectedValueOnce(new Error("disk full"));
    await expect(files.save(file)).rejects.toThrow("disk full");
    expect([file.text, file.dirty]).toEqual(["new", true]);
    expect(await files.save(file)).toBe(true);
  });

  test.each([
    ["cancel", "theirs", "mine"],
    ["load", "theirs", "theirs"],
    ["overwrite", "mine", "mine"],
  ])("over an unseen change asks, and obeys %s", async (saveConflict, onDisk, inMemory) => {
    const { files, put, read } = setUp({ "a.txt": "old" }, { saveConflict });
    const file = await files.open("a.txt");
    file.setText("mine");
    put("a.txt", "theirs");
    await files.save(file);
    expect([read("a.txt"), file.text, file.dirty]).toEqual([onDisk, inMemory, onDisk !== inMemory]);
  });

  test("under the name of another file asks first", async () => {
    const { files, read } = setUp({ "a.txt": "a", "b.txt": "b" }, { replace: false });
    expect(await files.saveAs(await files.open("a.txt"), "b.txt")).toBeNull();
    expect(read("b.txt")).toBe("b");
  });
});

describe("a change on disk", () => {
  test("that deletes a file leaves its text unsaved, until the file returns", async () => {
    const { files, stored, put, ask } = setUp({ "a.txt": "old" });
    const file = await files.open("a.txt");
    stored.delete("a.txt");
    await files.refresh("a.txt");
    expect([file.text, file.dirty]).toEqual(["old", true]);
    put("a.txt", "new");
    await files.refresh("a.txt");
    expect([file.text, file.dirty, ask.changedOnDisk.mock.calls]).toEqual(["new", false, []]);
  });

  test("that was left undecided is asked about again on saving", async () => {
    const { files, put, ask, read } = setUp({ "a.txt": "old" }, { changedOnDisk: "cancel", saveConflict: "cancel" });
    const file = await files.open("a.txt");
    file.setText("mine");
    put("a.txt", "theirs");
    await files.refresh("a.txt");
    await files.refresh("a.txt");
    await files.save(file);
    expect([ask.changedOnDisk.mock.calls.length, ask.saveConflict.mock.calls.length]).toEqual([1, 1]);
    expect(read("a.txt")).toBe("theirs");
  });

  test("that is loaded over edits to a scene can be undone", async () => {
    const { files, put } = setUp({ "a.scn.ron": SCENE }, { changedOnDisk: "load" });
    const file = await files.open("a.scn.ron");
    setHealth(file, 7n);
    put("a.scn.ron", SCENE.replace("10", "99"));
    await files.refresh("a.scn.ron");
    expect([file.text, file.dirty]).toEqual([SCENE.replace("10", "99"), false]);
    file.scene.history.undo();
    expect([file.text, file.dirty]).toEqual([SCENE.replace("10", "7"), true]);
  });
});

test("malformed text is kept and saved as typed, and the scene returns once it is mended", async () => {
  const { files, read } = setUp({ "a.scn.ron": SCENE });
  const file = await files.open("a.scn.ron");
  file.setText(SCENE.replace("10", "@"));
  await files.save(file);
  expect([read("a.scn.ron"), file.error.line, file.dirty]).toEqual([SCENE.replace("10", "@"), 6, false]);
  file.setText(SCENE);
  file.settle();
  expect([file.error, file.dirty]).toEqual([null, true]);
});

test("a file that is not text is refused", async () => {
  const { files } = setUp({ "a.dat": [1, 2, 0, 3] });
  await expect(files.open("a.dat")).rejects.toThrow("not a text file");
});

test("when every question is cancelled, no mix of steps loses either side's work", async () => {
  const step = fc.tuple(fc.constantFrom("edit", "type", "break", "undo", "save", "write", "refresh"), fc.nat(3));
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 25 }), async (steps) => {
      const path = "a.scn.ron";
      const { files, put, read } = setUp({ [path]: SCENE }, { changedOnDisk: "cancel", saveConflict: "cancel" });
      const file = await files.open(path);
      let base = SCENE;
      for (const [action, number] of steps) {
        const [mine, theirs] = [file.text, read(path)];
        if (action === "edit" || action === "undo") file.settle();
        if (action === "edit" && !file.error) setHealth(file, BigInt(number));
        if (action === "undo" && !file.error) file.scene.history.undo();
        if (action === "type") file.setText(SCENE.replace("10", `${number}`));
        if (action === "break") file.setText(SCENE.slice(0, number));
        if (action === "write") put(path, SCENE.replace("10", `${number}`));
        if (action === "save") {
          await files.save(file);
          expect([file.text, read(path)]).toEqual([mine, theirs === base ? mine : theirs]);
        }
        if (action === "refresh") {
          await files.refresh(path);
          expect(file.text).toBe(mine === base ? theirs : mine);
        }
        if ((action === "save" || action === "refresh") && file.text === read(path)) base = file.text;
        expect(file.dirty).toBe(file.text !== base);
      }
      file.settle();
    }),
    { seed: 3, numRuns: 500 },
  );
});
