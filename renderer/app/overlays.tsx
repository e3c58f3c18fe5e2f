import { CircleAlert, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Question, useEditor } from "../store/editor-state.ts";
import { dismissNotice } from "../store/messages.ts";
import { Button, Dialog, IconButton, Input } from "../widgets/index.ts";

function QuestionDialog({ question }: { readonly question: Question }): ReactNode {
  const { title, description, choices, field, resolve } = question;
  const [value, setValue] = useState(field?.value ?? "");
  const fault = field?.check(value.trim()) ?? null;
  const answer = (choice: string): void => {
    if (choice === "cancel" || fault === null) resolve(choice, value.trim());
  };
  return (
    <Dialog title={title} description={description} onDismiss={() => answer("cancel")}>
      {field && (
        <Input
          label={field.label}
          value={value}
          aria-invalid={fault !== null}
          onChange={(event) => setValue(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            // The focus returns to whatever opened the dialog, and the same press must not land there.
            event.preventDefault();
            answer(choices.at(-1)?.answer ?? "cancel");
          }}
          onFocus={({ target }) => {
            const start = value.lastIndexOf("/") + 1;
            const end = value.indexOf(".", start);
            target.setSelectionRange(start, end < 0 ? value.length : end);
          }}
        />
      )}
      {fault !== null && (
        <p className="dialog-fault" role="alert">
          {fault}
        </p>
      )}
      <div className="dialog-actions">
        {choices.map((choice) => (
          <Button
            key={choice.answer}
            variant={choice.variant ?? "default"}
            disabled={fault !== null && choice.answer !== "cancel"}
            onClick={() => answer(choice.answer)}
          >
            {choice.label}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}

/** The oldest unanswered question. */
export function Questions(): ReactNode {
  const question = useEditor((state) => state.questions[0]);
  return question && <QuestionDialog key={question.id} question={question} />;
}

/** Failures, in the corner until they are dismissed. */
export function Notices(): ReactNode {
  const notices = useEditor((state) => state.notices);
  return (
    <div className="notices">
      {notices.map(({ key, title, detail, actions }) => (
        <div key={key} className="notice" role="alert">
          <CircleAlert />
          <div className="notice-text selectable">
            <strong>{title}</strong>
            <p>{detail}</p>
            {actions && (
              <div className="notice-actions">
                {actions.map(({ label, run }) => (
                  <Button key={label} onClick={run}>
                    {label}
                  </Button>
                ))}
              </div>
            )}
          </div>
          <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(key)} />
        </div>
      ))}
    </div>
  );
}
