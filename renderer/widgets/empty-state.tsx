import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyStateProps {
  readonly icon: LucideIcon;
  readonly title: string;
  /** What to do next. */
  readonly children?: ReactNode;
  /** Buttons. */
  readonly actions?: ReactNode;
  readonly tone?: "neutral" | "warning" | "error";
}

/** Fills a panel that has nothing to show, and says why. */
export function EmptyState({ icon: Icon, title, children, actions, tone = "neutral" }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state" data-tone={tone}>
      <div className="empty-state-icon">
        <Icon />
      </div>
      <p className="empty-state-title">{title}</p>
      {children && <div className="empty-state-text selectable">{children}</div>}
      {actions && <div className="empty-state-actions">{actions}</div>}
    </div>
  );
}
