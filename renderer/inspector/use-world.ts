import type { Awaitable, EntityId, EntitySummary, WorldChange, WorldSource } from "covey/tools";
import { useMemo, useSyncExternalStore } from "react";

/** Something to ask of a world, and which changes may alter the answer. */
export interface WorldQuestion<Answer> {
  readonly ask: (world: WorldSource) => Awaitable<Answer>;
  readonly affectedBy: (change: WorldChange) => boolean;
}

/**
 * The latest answer to a question, which must keep its identity between renders. A source that answers at once is
 * never seen loading; a slower one gives undefined first. A failure is thrown to the panel's error boundary.
 */
export function useWorldAnswer<Answer>(world: WorldSource, question: WorldQuestion<Answer>): Answer | undefined {
  const watched = useMemo(() => watchAnswer(world, question), [world, question]);
  return useSyncExternalStore(watched.subscribe, watched.read);
}

/** The store behind {@link useWorldAnswer}. */
export function watchAnswer<Answer>(
  world: WorldSource,
  { ask, affectedBy }: WorldQuestion<Answer>,
): { subscribe: (notify: () => void) => () => void; read: () => Answer | undefined } {
  let latest: { answer: Answer } | { error: unknown } | undefined;
  let asked = 0;
  let notify = (): void => undefined;

  const refresh = (): void => {
    const turn = ++asked;
    const settle = (outcome: typeof latest): void => {
      if (turn !== asked) return;
      latest = outcome;
      notify();
    };
    try {
      const answer = ask(world);
      if (!(answer instanceof Promise)) return settle({ answer });
      answer.then((value: Answer) => settle({ answer: value })).catch((error: unknown) => settle({ error }));
    } catch (error) {
      settle({ error });
    }
  };

  refresh();
  return {
    subscribe(listener) {
      notify = listener;
      const stop = world.subscribe?.((change) => affectedBy(change) && refresh());
      // The world may have changed between the first render and now.
      refresh();
      return () => {
        notify = () => undefined;
        stop?.();
      };
    },
    read() {
      if (latest && "error" in latest) throw latest.error;
      return latest?.answer;
    },
  };
}

/** Goes on with an answer, at once if it is already there. */
export function whenAnswered<A, B>(answer: Awaitable<A>, next: (answer: A) => Awaitable<B>): Awaitable<B> {
  return answer instanceof Promise ? answer.then(next) : next(answer);
}

/** The question for a world's known types. */
export const TYPES = {
  ask: (world) => world.listTypes(),
  affectedBy: (change) => change.registry,
} satisfies WorldQuestion<unknown>;

/** The question for one entity's summary, which is null if it is not there. */
export const entityQuestion = (id: EntityId): WorldQuestion<EntitySummary | null> => ({
  ask: (world) => whenAnswered(world.describeEntities([id]), ([summary]) => summary ?? null),
  affectedBy: (change) => touchesEntity(change, id),
});

export const touchesEntity = ({ entities, despawned }: WorldChange, id: EntityId): boolean =>
  entities.includes(id) || despawned.includes(id);
