import { expect, test } from "vitest";
import { formatDiagnostic } from "../text/index.ts";
import { AssetStore, assetType } from "./index.ts";

const Note = assetType<string>("Note");
const encode = (text: string) => new TextEncoder().encode(text);
const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/** A note is its text, or that of the file it points to with `>`. One that says `bad` is refused. */
function notes(
  files: Record<string, string>,
  reader = async (path: string) => (path in files ? encode(files[path]!) : null),
) {
  const reads: string[] = [];
  const store = new AssetStore((path) => (reads.push(path), reader(path)));
  store.addLoader({
    type: Note,
    extensions: ["txt"],
    async load(bytes, { read, label }) {
      const text = decode(bytes);
      if (text === "bad") throw new Error("a bad note");
      return (text.startsWith(">") ? decode((await read(text.slice(1))) ?? encode("nothing")) : text) + (label ?? "");
    },
  });
  return { store, reads };
}

test("an asset is read once, however many hold it", async () => {
  const { store, reads } = notes({ "a.txt": "one" });
  const asset = store.load(Note, "a.txt");
  expect(store.load(Note, "a.txt")).toBe(asset);
  expect([asset.state, store.busy]).toEqual(["loading", true]);
  await store.settled();
  expect([asset.state, asset.value, reads]).toEqual(["loaded", "one", ["a.txt"]]);
});

test("the longest extension picks the loader, which is told the label", async () => {
  const { store } = notes({ "a.txt": "one", "a.loud.txt": "two" });
  store.addLoader({ type: Note, extensions: ["loud.txt"], load: (bytes) => decode(bytes).toUpperCase() });
  const assets = [store.load(Note, "a.txt#!"), store.load(Note, "a.loud.txt")];
  await store.settled();
  expect(assets.map(({ value }) => value)).toEqual(["one!", "TWO"]);
});

test("a failed reload keeps the last good value, and mending the file clears the problem", async () => {
  const files: Record<string, string> = { "a.txt": "one" };
  const { store } = notes(files);
  const asset = store.load(Note, "./sub/../a.txt");
  const after = async (text: string | null) => {
    if (text === null) delete files["a.txt"];
    else files["a.txt"] = text;
    store.reload("a.txt");
    await store.settled();
    return [asset.state, asset.value, store.problems().map(({ message }) => message)];
  };
  await store.settled();
  expect(await after("bad")).toEqual(["failed", "one", ["a bad note"]]);
  expect(await after(null)).toEqual(["failed", "one", ["there is no such file"]]);
  expect(await after("two")).toEqual(["loaded", "two", []]);
});

test("an asset follows the files that it read, even one that did not exist", async () => {
  const files: Record<string, string> = { "a.txt": ">b.txt", "c.txt": "apart" };
  const { store, reads } = notes(files);
  const asset = store.load(Note, "a.txt");
  store.load(Note, "c.txt");
  await store.settled();
  files["b.txt"] = "here";
  reads.length = 0;
  store.reload("b.txt");
  await store.settled();
  expect([asset.value, reads]).toEqual(["here", ["a.txt", "b.txt"]]);
});

test("a slow load does not overwrite a later one", async () => {
  const answers: ((bytes: Uint8Array) => void)[] = [];
  const { store } = notes({}, () => new Promise((resolve) => answers.push(resolve)));
  const asset = store.load(Note, "a.txt");
  store.reload("a.txt");
  answers[1]!(encode("new"));
  await new Promise((resolve) => store.subscribe(resolve));
  answers[0]!(encode("old"));
  await store.settled();
  expect(asset.value).toBe("new");
});

test("an asset that nothing holds is unloaded with its problems, unless it is taken up again first", async () => {
  const { store } = notes({ "a.txt": "one" });
  const [kept, gone] = [store.load(Note, "a.txt"), store.load(Note, "missing.txt")];
  await store.settled();
  store.release(kept);
  store.release(gone);
  store.load(Note, "a.txt");
  store.unloadUnused();
  expect([kept.state, gone.state, store.get(Note, "missing.txt")]).toEqual(["loaded", "unloaded", undefined]);
  expect(store.problems()).toEqual([]);
});

test("a value set in code wins over a load under way", async () => {
  const { store } = notes({ "a.txt": "file" });
  const asset = store.load(Note, "a.txt");
  store.set(Note, "a.txt", "code");
  store.reload("a.txt");
  await store.settled();
  expect(asset.value).toBe("code");
});

test.each([
  ["../a.txt", "../a.txt:1:1: this path leaves the assets folder\n  Move the file into that folder."],
  ["a.png", "a.png:1:1: warning: Covey cannot load a Note from this kind of file\n  Use a .txt file."],
])("%s is refused unread", async (path, expected) => {
  const { store, reads } = notes({});
  store.load(Note, path);
  await store.settled();
  expect([store.problems().map(formatDiagnostic), reads]).toEqual([[expected], []]);
});
