import type { ELK } from "elkjs/lib/elk-api.js";
import elkWorkerUrl from "elkjs/lib/elk-worker.min.js?url";
import { useEffect, useState } from "react";
import { type GraphLayout, directionsFor, layOutGraph } from "./graph-layout.ts";
import type { ScheduleGraph } from "./schedule-graph.ts";

export type LayoutOutcome = { readonly layouts: readonly GraphLayout[] } | { readonly failure: string };

interface LayoutWorker {
  readonly elk: ELK;
  /** Rejects if the worker cannot start, which ELK itself would wait out for ever. */
  readonly broken: Promise<never>;
}

let layoutWorker: Promise<LayoutWorker> | undefined;

/** ELK is large and slow, so it loads with the first graph and runs in a worker. */
async function startWorker(): Promise<LayoutWorker> {
  const { default: Elk } = await import("elkjs/lib/elk-api.js");
  const worker = new Worker(elkWorkerUrl, { name: "schedule layout" });
  const broken = new Promise<never>((_, reject) => {
    worker.addEventListener("error", () => {
      layoutWorker = undefined;
      reject(new Error("The layout worker did not start."));
    });
  });
  return { elk: new Elk({ algorithms: ["layered"], workerFactory: () => worker }), broken };
}

async function layOut(graph: ScheduleGraph): Promise<LayoutOutcome> {
  try {
    const { elk, broken } = await (layoutWorker ??= startWorker());
    const all = Promise.all(directionsFor(graph).map((direction) => layOutGraph(elk, graph, direction)));
    return { layouts: await Promise.race([all, broken]) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : "The layout failed." };
  }
}

/**
 * A graph laid out in each direction, or null until there is a first result. While a newer graph is being
 * laid out it gives the one before, so that a reload of the code does not blink.
 */
export function useLayouts(graph: ScheduleGraph): (LayoutOutcome & { readonly graph: ScheduleGraph }) | null {
  const [latest, setLatest] = useState<ReturnType<typeof useLayouts>>(null);
  useEffect(() => {
    let wanted = true;
    void layOut(graph).then((outcome) => wanted && setLatest({ ...outcome, graph }));
    return () => void (wanted = false);
  }, [graph]);
  return latest;
}
