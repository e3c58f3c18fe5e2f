import { spawnSync } from "node:child_process";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const figure = (value) => (Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3));

/** Runs a script in a process of its own, and returns the JSON that it prints. Null if it ran out of time. */
export function measureInProcess(script, args, limitSeconds) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, ["--expose-gc", script, ...args], {
    encoding: "utf8",
    timeout: limitSeconds * 1000,
    env: { ...process.env, NODE_ENV: "production" },
  });
  if (error?.code === "ETIMEDOUT") return null;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

/**
 * Measures each subject once a round, forwards and backwards in turn, so that a drift in the machine's speed falls on
 * all alike. A subject that runs out of time is dropped, and gets no samples.
 */
export function alternate(subjects, rounds, measure) {
  const samples = new Map(subjects.map((subject) => [subject, []]));
  const dropped = new Set();
  for (let round = 0; round < rounds; round++) {
    for (const subject of round % 2 === 0 ? subjects : subjects.toReversed()) {
      const value = dropped.has(subject) ? null : measure(subject);
      if (value === null) dropped.add(subject);
      else samples.get(subject).push(value);
    }
  }
  for (const subject of dropped) samples.set(subject, []);
  return samples;
}

/** The median and range of some samples. */
export const spread = (values) =>
  `${figure(median(values))} (${figure(Math.min(...values))}–${figure(Math.max(...values))})`;

/** Each round's sample over the other subject's in the same round. */
export const pairedRatios = (ours, theirs) => ours.map((value, round) => value / theirs[round]);
