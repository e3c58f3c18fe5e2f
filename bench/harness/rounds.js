import { fork } from "node:child_process";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const figure = (value) => (Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3));

const LIMIT_SECONDS = 20;
const SLICES = 8;

/** A script in a process of its own, which answers each message with one. */
export class Subject {
  #child;
  timedOut = false;

  constructor(script, args) {
    const env = { ...process.env, NODE_ENV: "production" };
    this.#child = fork(script, args.map(String), { execArgv: ["--expose-gc"], env });
  }

  /** Null once it has taken too long over any answer. */
  ask(question) {
    if (this.timedOut) return null;
    const child = this.#child;
    return new Promise((resolve, reject) => {
      const settle = (finish) => (value) => {
        clearTimeout(timer);
        child.removeAllListeners("message").removeAllListeners("exit");
        finish(value);
      };
      const timer = setTimeout(() => {
        this.timedOut = true;
        settle(resolve)(null);
        this.stop();
      }, LIMIT_SECONDS * 1000);
      child.on("message", settle(resolve));
      child.on(
        "exit",
        settle(() => reject(new Error(`${child.spawnargs.slice(3).join(" ")} failed.`))),
      );
      child.send(question);
    });
  }

  stop() {
    this.#child.kill("SIGKILL");
  }
}

export const TOO_SLOW = `did not get through its warm-up in ${LIMIT_SECONDS} s`;

/**
 * Gives each key a sample a round: the median time of its steps. A round starts a fresh process for each, and they
 * then take short turns, forwards and backwards, so that changes in the machine's speed fall on all alike. One that
 * runs out of time gets no samples.
 */
export async function alternate(keys, rounds, start) {
  const samples = new Map(keys.map((key) => [key, []]));
  let able = keys;
  for (let round = 0; round < rounds; round++) {
    const running = [];
    try {
      for (const key of able) {
        running.push({ key, subject: start(key), times: [] });
        await running.at(-1).subject.ask("warm up");
      }
      for (let slice = 0; slice < SLICES; slice++) {
        for (const { subject, times } of slice % 2 === 0 ? running : running.toReversed()) {
          times.push(...((await subject.ask("time")) ?? []));
        }
      }
      for (const { key, subject, times } of running) {
        samples.set(key, (await subject.ask("check")) ? [...samples.get(key), median(times)] : []);
      }
    } finally {
      for (const { subject } of running) subject.stop();
    }
    able = able.filter((key) => samples.get(key).length > 0);
  }
  return samples;
}

/** The median and range of some samples. */
export const spread = (values) =>
  `${figure(median(values))} (${figure(Math.min(...values))}–${figure(Math.max(...values))})`;

/** Each round's sample over the other subject's in the same round. */
export const pairedRatios = (ours, theirs) => ours.map((value, round) => value / theirs[round]);
