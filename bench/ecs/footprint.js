// The process that measures one subject's bytes. Its arguments are SUBJECT COUNT.
import { GCProfiler } from "node:v8";
import { setTimeout as pause } from "node:timers/promises";

const WARM_UP_FRAMES = 300;
const FRAMES = 1000;

const [subjectName, countText] = process.argv.slice(2);
const count = Number(countText);
const subject = await import(`./subjects/${subjectName}.js`);

/** The heap and all buffers, shared ones too. Buffers are freed a little after the collection that finds them dead. */
async function bytesInUse() {
  for (let i = 0; i < 4; i++) {
    globalThis.gc();
    await pause(50);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function bytesPerEntity() {
  const before = await bytesInUse();
  const { step, checksum } = await subject.iterate(count, { fragments: 1 });
  await step();
  const after = await bytesInUse();
  // Also keeps the world alive until here.
  if (!((await checksum()) > 0)) throw new Error("Nothing moved.");
  return (after - before) / count;
}

async function bytesPerFrame() {
  const { step } = await subject.iterate(count, { fragments: 1 });
  for (let i = 0; i < WARM_UP_FRAMES; i++) step();
  const profiler = new GCProfiler();
  profiler.start();
  const before = process.memoryUsage().heapUsed;
  for (let i = 0; i < FRAMES; i++) step();
  let allocated = process.memoryUsage().heapUsed - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    allocated += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return allocated / FRAMES;
}

process.on("message", async (measure) =>
  process.send(await (measure === "memory" ? bytesPerEntity() : bytesPerFrame())),
);
