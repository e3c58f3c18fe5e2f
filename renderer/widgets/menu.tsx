import type { LucideIcon } from "lucide-react";
import { DropdownMenu, Popover as RadixPopover } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly disabled?: boolean;
  readonly onSelect: () => void;
}

interface MenuProps {
  /** The button that opens the menu. */
  readonly trigger: ReactElement;
  readonly items: readonly (MenuItem | "separator")[];
}

/** A drop-down list of actions. */
export function Menu({ trigger, items }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
          {items.map((item, index) =>
            item === "separator" ? (
              <DropdownMenu.Separator key={index} className="menu-separator" />
            ) : (
              <DropdownMenu.Item
                key={index}
                className="menu-item"
                disabled={item.disabled ?? false}
                onSelect={item.onSelect}
              >
                {item.icon && <item.icon />}
                {item.label}
              </DropdownMenu.Item>
            ),
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface PopoverProps extends Pick<RadixPopover.PopoverProps, "open" | "onOpenChange"> {
  /** The accessible name. */
  readonly label: string;
  readonly trigger: ReactElement;
  readonly children: ReactNode;
}

/** A small floating surface beside its trigger. */
export function Popover({ label, trigger, children, ...state }: PopoverProps): ReactNode {
  return (
    <RadixPopover.Root {...state}>
      <RadixPopover.Trigger asChild>{trigger}</RadixPopover.Trigger>
      <RadixPopover.Portal>
        <RadixPopover.Content className="popover" aria-label={label} sideOffset={6} collisionPadding={8}>
          {children}
        </RadixPopover.Content>
      </RadixPopover.Portal>
    </RadixPopover.Root>
  );
}
