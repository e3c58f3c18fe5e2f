import type { SceneChange, SceneDocument } from "covey/tools";
import { yieldToPage } from "../host/yield-to-page.ts";
import type { EngineSession } from "./engine-session.ts";
import type { SceneEntityData, SceneUpdate } from "./protocol.ts";

/** How long one batch of entities may take to parse before the page gets a turn. */
const SLICE_MS = 5;
/** A scene of up to this many entities always goes over whole. */
const FIRST_BATCH = 500;
const ENTITIES_PER_SECOND = 2000;

const entityData = (document: SceneDocument, id: string): SceneEntityData => ({
  id,
  parent: document.parent(id),
  components: document.values(id),
});

/** Every entity, each after its parent, so that any prefix is a whole scene. */
function parentsFirst(document: SceneDocument): string[] {
  const order = [...document.roots];
  for (const id of order) for (const child of document.children(id)) order.push(child);
  return order;
}

/**
 * Shows a document in an engine and keeps it up to date, until the returned function is called. A large scene goes
 * over in batches, so the page stays usable meanwhile.
 */
export function feedScene(
  session: EngineSession,
  document: SceneDocument | undefined,
  options: { frame: boolean; onProgress: (sending: boolean) => void },
): () => void {
  const { frame, onProgress } = options;
  if (!document) {
    session.send("showScene", { entities: [], resources: [] }, { frame: false });
    onProgress(false);
    return () => {};
  }
  let stopped = false;
  /** The entities that the engine has yet to get. */
  let waiting = new Set(parentsFirst(document));
  let sending = false;

  const takeBatch = (atLeast: number): SceneEntityData[] => {
    const batch: SceneEntityData[] = [];
    const deadline = performance.now() + SLICE_MS;
    for (const id of waiting) {
      if (batch.length >= atLeast && performance.now() > deadline) break;
      waiting.delete(id);
      if (document.has(id)) batch.push(entityData(document, id));
    }
    return batch;
  };
  const asUpdates = (batch: SceneEntityData[]): SceneUpdate[] => batch.map((entity) => ({ kind: "entity", entity }));

  const sendRest = async (thenFrame: boolean): Promise<void> => {
    if (sending || waiting.size === 0) return;
    onProgress((sending = true));
    while (waiting.size > 0) {
      await yieldToPage();
      if (stopped) return;
      session.send("updateScene", asUpdates(takeBatch(1)));
    }
    if (thenFrame) session.send("frame", []);
    onProgress((sending = false));
  };

  const follow = ({ entities, despawned, resources }: SceneChange): void => {
    const changed = new Set(entities);
    const ordered = changed.size > 1 ? parentsFirst(document).filter((id) => changed.has(id)) : entities;
    waiting = sending ? ordered.reduce((all, id) => all.add(id), waiting) : new Set(ordered);
    session.send("updateScene", [
      ...asUpdates(takeBatch(FIRST_BATCH)),
      ...despawned.map((id) => ({ kind: "despawn", id }) as const),
      ...resources.map(
        (typePath) => ({ kind: "resource", typePath, value: document.value(null, typePath) ?? null }) as const,
      ),
    ]);
    void sendRest(false);
  };

  session.allowSeconds(document.entities.length / ENTITIES_PER_SECOND);
  onProgress(false);
  session.send("showScene", { entities: takeBatch(FIRST_BATCH), resources: document.values(null) }, { frame });
  void sendRest(frame);
  const unsubscribe = document.subscribe(follow);
  return () => {
    stopped = true;
    unsubscribe();
  };
}
