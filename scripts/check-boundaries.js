// npm run boundaries [-- ROOT]
import { resolve } from "node:path";
import { checkBoundaries } from "./boundaries.js";
import { root } from "./paths.js";

const { modules, violations } = await checkBoundaries(resolve(process.argv[2] ?? root));
for (const violation of violations) console.error(violation);
console.log(`${violations.length} boundary violations in ${modules} modules`);
// Under a TypeScript that it does not support, dependency-cruiser reads nothing and finds nothing wrong.
process.exitCode = violations.length > 0 || modules === 0 ? 1 : 0;
