// The process of one subject on one workload. Its arguments are SUBJECT WORKLOAD [COUNT].
import { WORKLOADS } from "./workloads.js";

const WARM_UP = { milliseconds: 300, steps: 3 };
const SLICE = { milliseconds: 40, steps: 1 };

const [subjectName, workloadName, countText] = process.argv.slice(2);
const { method, count: usualCount, options = {}, expected } = WORKLOADS[workloadName];
const count = Number(countText ?? usualCount);
let step;
let checksum;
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

const answers = {
  async "warm up"() {
    const subject = await import(`./subjects/${subjectName}.js`);
    ({ step, checksum } = await subject[method](count, options));
    globalThis.gc();
    return timeSteps(WARM_UP);
  },
  time: () => timeSteps(SLICE),
  async check() {
    const [found, wanted] = [await checksum(), expected(count, steps)];
    if (found !== wanted) throw new Error(`The checksum is ${found}, and should be ${wanted}.`);
    return true;
  },
};

process.on("message", async (question) => process.send(await answers[question]()));
