import { Check, ChevronDown } from "lucide-react";
import { Select as Radix } from "radix-ui";
import type { ReactNode } from "react";

export interface SelectOption {
  /** Not empty. */
  readonly value: string;
  readonly label: string;
}

interface SelectProps {
  /** The accessible name. */
  readonly label: string;
  readonly value: string;
  readonly options: readonly (SelectOption | string)[];
  readonly onChange: (value: string) => void;
  readonly disabled?: boolean;
  readonly className?: string;
}

/** A drop-down choice: a `combobox` with `option`s. */
export function Select({ label, value, options, onChange, disabled = false, className = "" }: SelectProps): ReactNode {
  const items = options.map((option) => (typeof option === "string" ? { value: option, label: option } : option));
  return (
    <Radix.Root value={value} onValueChange={onChange} disabled={disabled}>
      <Radix.Trigger className={`select ${className}`} aria-label={label}>
        <span className="truncate">{items.find((item) => item.value === value)?.label ?? value}</span>
        <ChevronDown />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="menu select-menu" position="popper" sideOffset={4} collisionPadding={8}>
          <Radix.Viewport>
            {items.map((item) => (
              <Radix.Item key={item.value} className="menu-item" value={item.value}>
                <Radix.ItemText>{item.label}</Radix.ItemText>
                <Radix.ItemIndicator className="menu-item-end">
                  <Check />
                </Radix.ItemIndicator>
              </Radix.Item>
            ))}
          </Radix.Viewport>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
