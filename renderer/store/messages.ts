// The editor's three ways of speaking: a question waits for an answer, a notice stays, and a status passes.
import { DiagnosticError } from "covey/tools";
import { errorMessage } from "../error-message.ts";
import { HostError } from "../host/host-client.ts";
import { type Choice, type Notice, type Question, useEditor } from "./editor-state.ts";

const STATUS_LIFETIME_MS = 5000;
let questionCount = 0;
let statusTimer: ReturnType<typeof setTimeout> | undefined;

function pose(question: Omit<Question, "id" | "resolve">): Promise<{ answer: string; value: string }> {
  return new Promise((settle) => {
    const id = ++questionCount;
    const resolve = (answer: string, value: string): void => {
      useEditor.setState(({ questions }) => ({ questions: questions.filter((other) => other.id !== id) }));
      settle({ answer, value });
    };
    useEditor.setState(({ questions }) => ({ questions: [...questions, { ...question, id, resolve }] }));
  });
}

/** Asks in a dialog. Escape answers `cancel`. */
export async function ask<const Answer extends string>(
  title: string,
  description: string,
  choices: readonly Choice<Answer>[],
): Promise<Answer | "cancel"> {
  return (await pose({ title, description, choices })).answer as Answer | "cancel";
}

/** Asks for a line of text. Resolves to null if cancelled. */
export async function askText(
  title: string,
  description: string,
  field: NonNullable<Question["field"]>,
  accept: string,
): Promise<string | null> {
  const choices = [CANCEL, { answer: "accept", label: accept, variant: "primary" } as const];
  const { answer, value } = await pose({ title, description, field, choices });
  return answer === "accept" ? value : null;
}

export const CANCEL: Choice<"cancel"> = { answer: "cancel", label: "Cancel" };

export function showNotice(notice: Notice): void {
  useEditor.setState(({ notices }) => ({ notices: [...notices.filter(({ key }) => key !== notice.key), notice] }));
}

export function dismissNotice(key: string): void {
  useEditor.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.key !== key) }));
}

export function showStatus(status: string): void {
  useEditor.setState({ status });
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => useEditor.setState({ status: "" }), STATUS_LIFETIME_MS);
}

/** Puts text on the clipboard, and says so. */
export function copyText(text: string): void {
  navigator.clipboard.writeText(text).then(
    () => showStatus(`Copied ${text}`),
    () => showNotice({ key: "copy", title: "Could not use the clipboard", detail: `Copy it from here: ${text}` }),
  );
}

/** A clause as a sentence. */
export const sentence = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");

/** An error's cause and remedy, as sentences. */
export function explain(error: unknown): string {
  if (error instanceof DiagnosticError) {
    const { message, remedy = "" } = error.diagnostic;
    return `${sentence(message)} ${remedy}`.trim();
  }
  const message = errorMessage(error);
  const remedy = error instanceof HostError ? (error.remedy ?? "") : "";
  return `${message}${/[.!?]$/.test(message) ? "" : "."} ${remedy}`.trim();
}

/** `1 entity`, `1,200 entities`. */
export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${amount.toLocaleString("en")} ${amount === 1 ? one : many}`;
