/** The code editor's undo and redo, once it has loaded. Commands reach it through here, so Monaco stays a lazy chunk. */
export const textUndo: { current: ((direction: "undo" | "redo") => void) | null } = { current: null };
