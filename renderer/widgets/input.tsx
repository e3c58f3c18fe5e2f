import { Check, Search, X } from "lucide-react";
import { Checkbox as RadixCheckbox } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";

interface InputProps extends ComponentProps<"input"> {
  /** The accessible name. */
  readonly label: string;
}

/** A one-line text box. Mark a refused value with `aria-invalid`. */
export function Input({ label, className = "", ...rest }: InputProps): ReactNode {
  return <input className={`input ${className}`} aria-label={label} autoComplete="off" spellCheck={false} {...rest} />;
}

interface SearchInputProps {
  /** The accessible name. */
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** Called on Enter and Down, to move on to the results. */
  readonly onSubmit?: () => void;
}

/** A filter box. Escape clears it. */
export function SearchInput({ label, value, onChange, onSubmit }: SearchInputProps): ReactNode {
  return (
    <div className="search-input">
      <Search />
      <Input
        role="searchbox"
        label={label}
        placeholder="Search"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === "Escape") onChange("");
          if (onSubmit && (event.key === "Enter" || event.key === "ArrowDown")) {
            event.preventDefault();
            onSubmit();
          }
        }}
      />
      {value && (
        <button type="button" aria-label="Clear search" tabIndex={-1} onClick={() => onChange("")}>
          <X />
        </button>
      )}
    </div>
  );
}

interface CheckboxProps {
  /** The accessible name. */
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
}

/** A tick box. It draws no label of its own. */
export function Checkbox({ label, checked, onChange, disabled = false }: CheckboxProps): ReactNode {
  return (
    <RadixCheckbox.Root
      className="checkbox"
      aria-label={label}
      checked={checked}
      disabled={disabled}
      onCheckedChange={(state) => onChange(state === true)}
    >
      <RadixCheckbox.Indicator asChild>
        <Check />
      </RadixCheckbox.Indicator>
    </RadixCheckbox.Root>
  );
}
