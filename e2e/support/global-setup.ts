import { build } from "../../scripts/build/steps.js";

export default async function setup() {
  await build(["cli", "editor"]);
}
