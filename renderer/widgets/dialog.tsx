import { Dialog as Radix } from "radix-ui";
import { type ReactNode, useState } from "react";

interface DialogProps {
  readonly title: string;
  readonly description: ReactNode;
  /** Called on Escape. A click outside does nothing, since dialogs ask things that matter. */
  readonly onDismiss: () => void;
  readonly children: ReactNode;
}

/** A modal question. It is open for as long as it is drawn, and gives the focus back afterwards. */
export function Dialog({ title, description, onDismiss, children }: DialogProps): ReactNode {
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onDismiss}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-scrim" />
        <Radix.Content
          className="dialog"
          onInteractOutside={(event) => event.preventDefault()}
          onOpenAutoFocus={(event) => {
            // Typing that was meant for an editor must not press a button, so only a text box takes the focus.
            event.preventDefault();
            const dialog = event.currentTarget as HTMLElement;
            (dialog.querySelector("input") ?? dialog).focus();
          }}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (opener instanceof HTMLElement && !document.querySelector(".dialog")) opener.focus();
          }}
        >
          <Radix.Title className="dialog-title">{title}</Radix.Title>
          <Radix.Description className="dialog-description selectable">{description}</Radix.Description>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
