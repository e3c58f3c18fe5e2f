import { Bug } from "lucide-react";
import { Component, type ReactNode } from "react";
import { errorMessage } from "../error-message.ts";
import { Button } from "./button.tsx";
import { EmptyState } from "./empty-state.tsx";

interface ChildrenProps {
  readonly children: ReactNode;
}

/** Keeps a fault in one panel from taking down the page, and the unsaved work with it. */
export class ErrorBoundary extends Component<ChildrenProps, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: errorMessage(error) };
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    const retry = <Button onClick={() => this.setState({ message: null })}>Try Again</Button>;
    return (
      <EmptyState icon={Bug} tone="error" title="This panel stopped working" actions={retry}>
        <p>Your edits are intact.</p>
        <code>{this.state.message}</code>
      </EmptyState>
    );
  }
}

/** A panel's frame: a named region that lays its children out in a column. The dock puts one around every panel. */
export function Panel({ name, children }: ChildrenProps & { readonly name: string }): ReactNode {
  return (
    <section className="panel" aria-label={name}>
      <ErrorBoundary>{children}</ErrorBoundary>
    </section>
  );
}

/** The row of controls at the top of a panel. */
export function PanelToolbar({ children }: ChildrenProps): ReactNode {
  return <div className="panel-toolbar">{children}</div>;
}

/** The part of a panel that scrolls. */
export function PanelBody({ children }: ChildrenProps): ReactNode {
  return <div className="panel-body">{children}</div>;
}
