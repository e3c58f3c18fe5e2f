// npm run build [-- STEP…]
import { build } from "./build/steps.js";

const names = process.argv.slice(2);
try {
  await build(names.length > 0 ? names : undefined);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
