import type { LucideIcon } from "lucide-react";
import { ContextMenu as RadixContextMenu, DropdownMenu, Popover as RadixPopover } from "radix-ui";
import { type ReactElement, type ReactNode, useRef } from "react";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly disabled?: boolean;
  readonly onSelect: () => void;
}

export type MenuItems = readonly (MenuItem | "separator")[];

/** Holds a menu's chosen action until the menu has given the focus back, since some actions move it. */
export function useMenuChoice(): { choose: (action: () => void) => void; onCloseAutoFocus: () => void } {
  const chosen = useRef<(() => void) | null>(null);
  return {
    choose: (action) => (chosen.current = action),
    onCloseAutoFocus: () => {
      if (chosen.current) queueMicrotask(chosen.current);
      chosen.current = null;
    },
  };
}

interface ItemsProps {
  readonly choose: (action: () => void) => void;
  readonly parts: typeof DropdownMenu | typeof RadixContextMenu;
  readonly items: () => MenuItems;
}

function Items({ parts: { Item, Separator }, items, choose }: ItemsProps): ReactNode {
  return items().map((item, index) =>
    item === "separator" ? (
      <Separator key={index} className="menu-separator" />
    ) : (
      <Item key={index} className="menu-item" disabled={item.disabled ?? false} onSelect={() => choose(item.onSelect)}>
        {item.icon && <item.icon />}
        {item.label}
      </Item>
    ),
  );
}

interface MenuProps {
  /** The button that opens the menu. */
  readonly trigger: ReactElement;
  readonly items: MenuItems;
}

/** A drop-down list of actions. */
export function Menu({ trigger, items }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4} collisionPadding={8}>
          <Items parts={DropdownMenu} items={() => items} choose={(action) => action()} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ContextMenuProps {
  /** Called only while the menu is open. */
  readonly items: () => MenuItems;
  readonly children: ReactElement;
}

/** Gives its child a menu on a right click and on the menu key. */
export function ContextMenu({ items, children }: ContextMenuProps): ReactNode {
  const { choose, onCloseAutoFocus } = useMenuChoice();
  return (
    <RadixContextMenu.Root modal={false}>
      <RadixContextMenu.Trigger asChild>{children}</RadixContextMenu.Trigger>
      <RadixContextMenu.Portal>
        <RadixContextMenu.Content className="menu" collisionPadding={8} onCloseAutoFocus={onCloseAutoFocus}>
          <Items parts={RadixContextMenu} items={items} choose={choose} />
        </RadixContextMenu.Content>
      </RadixContextMenu.Portal>
    </RadixContextMenu.Root>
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
