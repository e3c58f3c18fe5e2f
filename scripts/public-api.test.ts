import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "./build/steps.js";
import { dist, root } from "./paths.js";
import { describePublicApi } from "./public-api.js";

// Programs written against a release must keep working, so lines may be added to the listing but not taken out or
// narrowed. After adding to the API, accept the new listing with `npx vitest run scripts/public-api --update`.
test("the public API is as listed, compiles alone, and has no `any`", async () => {
  await build(["types"], { quiet: true });
  const { text, withAny, problems } = describePublicApi(join(dist, "types"));
  expect({ withAny, problems }).toEqual({ withAny: [], problems: "" });
  await expect(text).toMatchFileSnapshot(join(root, "docs/public-api.txt"));
});
