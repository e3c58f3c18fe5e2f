import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Tooltip } from "./tooltip.tsx";

interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "default" | "primary" | "danger" | "ghost";
  readonly icon?: LucideIcon;
}

/** A button with a text label. */
export function Button({ variant = "default", icon: Icon, className = "", children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button button-${variant} ${className}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ComponentProps<"button">, "children"> {
  readonly icon: LucideIcon;
  /** The accessible name, and the tooltip. */
  readonly label: string;
  /** Shown in the tooltip after the label. */
  readonly shortcut?: string | undefined;
}

/** A square button. Give it `aria-pressed` to make it a toggle. */
export function IconButton({ icon: Icon, label, shortcut, className = "", ...rest }: IconButtonProps): ReactNode {
  const tip = (
    <>
      {label}
      {shortcut && <span className="shortcut">{shortcut}</span>}
    </>
  );
  return (
    <Tooltip content={tip}>
      <button type="button" className={`icon-button ${className}`} aria-label={label} {...rest}>
        <Icon />
      </button>
    </Tooltip>
  );
}
