import { join } from "node:path";
import { alternate, figure, median, pairedRatios, spread, Subject, TOO_SLOW } from "../harness/rounds.js";
import { WORKLOADS } from "./workloads.js";

const PEERS = ["bitecs", "koota", "becsy", "miniplex", "wolf-ecs", "piecs"];
const STORING = ["covey", "covey-fast", "covey-commands", ...PEERS];
const ITERATING = ["covey", "covey-fast", "bare", ...PEERS];

/** For each workload: who can do it, and each target as [subject, at most this many times, peer]. */
const PLAN = {
  iterate: {
    subjects: ITERATING,
    targets: [
      ["covey", 2, "bare"],
      ["covey-fast", 1.1, "bare"],
    ],
  },
  "iterate-1m": {
    subjects: ITERATING,
    targets: [
      ["covey", 2, "bare"],
      ["covey-fast", 1.1, "bare"],
    ],
  },
  fragmented: {
    subjects: ["covey", "covey-fast", ...PEERS],
    targets: [
      ["covey", 0.5, "miniplex"],
      ["covey-fast", 1, "piecs"],
    ],
  },
  "spawn-despawn": {
    subjects: STORING,
    targets: [
      ["covey", 0.5, "becsy"],
      ["covey-fast", 1, "wolf-ecs"],
    ],
  },
  "add-remove": {
    subjects: STORING,
    targets: [
      ["covey", 0.2, "bitecs"],
      ["covey-fast", 1, "wolf-ecs"],
    ],
  },
  changed: { subjects: ["covey", "bitecs", "koota", "becsy"], targets: [["covey", 1, "becsy"]] },
  get: { subjects: ["covey", "covey-commands", "bare", ...PEERS], targets: [["covey", 1, "koota"]] },
  "get-some": { subjects: ["covey", "bitecs", "koota"], targets: [] },
};

export const knownNames = {
  workloads: [...Object.keys(PLAN), "memory", "allocation", "scaling"],
  subjects: [...new Set([...STORING, ...ITERATING])],
};

const timed = (...args) => new Subject(join(import.meta.dirname, "measure.js"), args);

async function footprint(name, measure, count) {
  const subject = new Subject(join(import.meta.dirname, "footprint.js"), [name, count]);
  try {
    return await subject.ask(measure);
  } finally {
    subject.stop();
  }
}

const verdict = (value, limit) => `target ${limit}: ${value <= limit ? "met" : "MISSED"}`;

export async function runSuite({ rounds, workloads, subjects }) {
  const results = [];
  const chosen = (able) => able.filter((subject) => subjects.includes(subject));
  const record = (workload, subject, values, unit, note = "") => {
    console.log(`  ${subject.padEnd(16)} ${spread(values)} ${unit} ${note}`.trimEnd());
    results.push({ workload, subject, value: median(values), unit });
  };

  for (const workload of workloads.filter((name) => name in PLAN)) {
    console.log(`\n${workload}: ${WORKLOADS[workload].count} entities; median (range) of rounds`);
    const samples = await alternate(chosen(PLAN[workload].subjects), rounds, (subject) => timed(subject, workload));
    for (const [subject, values] of samples) {
      if (values.length > 0) record(workload, subject, values, "ms");
      else console.log(`  ${subject.padEnd(16)} ${TOO_SLOW}`);
    }
    for (const [subject, limit, peer] of PLAN[workload].targets) {
      if (!samples.get(subject)?.length || !samples.get(peer)?.length) continue;
      const ratios = pairedRatios(samples.get(subject), samples.get(peer));
      console.log(`  ${subject} / ${peer} = ${spread(ratios)}; ${verdict(median(ratios), limit)}`);
    }
  }

  if (workloads.includes("memory")) {
    console.log("\nmemory: 1,000,000 entities with two 3-float components");
    for (const subject of chosen(["covey", ...PEERS])) {
      const bytes = await footprint(subject, "memory", 1_000_000);
      if (bytes !== null)
        record("memory", subject, [bytes], "bytes/entity", subject === "covey" ? verdict(bytes, 80) : "");
    }
  }

  for (const count of workloads.includes("allocation") ? [10_000, 100_000, 1_000_000] : []) {
    console.log(`\nallocation: a steady frame of iterate over ${count} entities`);
    for (const subject of chosen(["covey", "covey-fast"])) {
      record(`allocation-${count}`, subject, [await footprint(subject, "allocation", count)], "bytes/frame");
    }
  }

  for (const workload of workloads.includes("scaling")
    ? ["iterate", "fragmented", "spawn-despawn", "add-remove"]
    : []) {
    console.log(`\nscaling: ${workload} over 1,000,000 entities against 100,000`);
    for (const subject of chosen(
      PLAN[workload].subjects.filter((name) => ["covey", "covey-fast", "bare"].includes(name)),
    )) {
      const samples = await alternate([1_000_000, 100_000], rounds, (count) => timed(subject, workload, count));
      const ratios = pairedRatios(...samples.values());
      const note = `of ${figure(median(samples.get(100_000)))} ms`;
      record(
        `scaling-${workload}`,
        subject,
        ratios,
        "times",
        subject === "bare" ? note : `${note}; ${verdict(median(ratios), 12)}`,
      );
    }
  }
  return results;
}
