import type { MessageBoxOptions } from "electron";

const [SAVE, DISCARD, CANCEL] = [0, 1, 2];
const MAX_NAMED_FILES = 10;

export interface CloseSteps {
  /** Shows the question and resolves to the index of the button chosen. */
  ask(question: MessageBoxOptions): Promise<number>;
  /** Resolves to whether everything was saved. */
  saveAll(): Promise<boolean>;
}

/** Whether a window with these unsaved files may close. A save that fails keeps it open. */
export async function mayClose(unsaved: readonly string[], steps: CloseSteps): Promise<boolean> {
  if (unsaved.length === 0) return true;
  const several = unsaved.length > 1;
  const more = unsaved.length - MAX_NAMED_FILES;
  const names = several ? [...unsaved.slice(0, MAX_NAMED_FILES), ...(more > 0 ? [`and ${more} more`] : []), ""] : [];
  const answer = await steps.ask({
    type: "warning",
    message: `Save the changes to ${several ? `${unsaved.length} files` : unsaved[0]}?`,
    detail: [...names, "Changes that you do not save will be lost."].join("\n"),
    buttons: [several ? "Save All" : "Save", "Don't Save", "Cancel"],
    defaultId: SAVE,
    cancelId: CANCEL,
    noLink: true,
  });
  return answer === DISCARD || (answer === SAVE && (await steps.saveAll()));
}
