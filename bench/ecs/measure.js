// node --expose-gc measure.js SUBJECT WORKLOAD [COUNT]: prints the median milliseconds of a step, as JSON.
import { median } from "../harness/rounds.js";
import { WORKLOADS } from "./workloads.js";

const WARM_UP = { milliseconds: 300, steps: 3 };
const TIMED = { milliseconds: 400, steps: 5 };

const [subjectName, workloadName, countText] = process.argv.slice(2);
const { method, count: usualCount, options, expected } = WORKLOADS[workloadName];
const count = Number(countText ?? usualCount);
const subject = await import(`./subjects/${subjectName}.js`);
const { step, checksum } = await subject[method](count, options);

let steps = 0;
async function timeSteps(atLeast) {
  const times = [];
  for (const end = performance.now() + atLeast.milliseconds; times.length < atLeast.steps || performance.now() < end;) {
    const start = performance.now();
    const pending = step();
    if (pending instanceof Promise) await pending;
    times.push(performance.now() - start);
    steps++;
  }
  return times;
}

globalThis.gc();
await timeSteps(WARM_UP);
const times = await timeSteps(TIMED);
const [found, wanted] = [await checksum(), expected(count, steps)];
if (found !== wanted) throw new Error(`The checksum is ${found}, and should be ${wanted}.`);
console.log(JSON.stringify(median(times)));
