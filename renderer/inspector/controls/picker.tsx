import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from "react";
import { Input, Popover } from "../../widgets/index.ts";

/** The most choices drawn at once. Typing narrows the rest. */
const MAX_SHOWN = 100;

export interface PickerChoice {
  readonly value: string;
  readonly label: string;
  /** A second line, which is searched too. */
  readonly detail?: string | undefined;
}

interface ChoiceListProps {
  /** What is being chosen, such as "components". */
  readonly noun: string;
  /** Undefined while they load. */
  readonly choices: readonly PickerChoice[] | undefined;
  readonly onPick: (value: string) => void;
}

interface PickerProps {
  /** The accessible name. */
  readonly label: string;
  readonly trigger: ReactElement;
  /** Draws the list, only while it is open. */
  readonly children: (close: () => void) => ReactNode;
}

/** A popover that its content can close. */
export function Picker({ label, trigger, children }: PickerProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Popover label={label} trigger={trigger} open={open} onOpenChange={setOpen}>
      {open && children(() => setOpen(false))}
    </Popover>
  );
}

/** A list to search and choose from, by pointer or by the arrow keys and Enter. */
export function ChoiceList({ noun, choices, onPick }: ChoiceListProps): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState("");
  const [active, setActive] = useState(0);
  const matches = matchChoices(choices ?? [], search);
  const shown = matches.slice(0, MAX_SHOWN);
  useEffect(() => {
    list.current?.children[active]?.scrollIntoView({ block: "nearest" });
  }, [active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    const choice = shown[active];
    if (!choice || (step === 0 && event.key !== "Enter")) return;
    event.preventDefault();
    if (step === 0) onPick(choice.value);
    else setActive((active + step + shown.length) % shown.length);
  };

  return (
    <div className="choice-list">
      <Input
        role="combobox"
        label={`Search ${noun}`}
        placeholder={`Search ${noun}`}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={shown[active] && `${id}-${active}`}
        value={search}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setSearch(event.target.value);
          setActive(0);
        }}
      />
      <div ref={list} id={id} role="listbox" aria-label={noun}>
        {shown.map(({ value, label, detail }, i) => (
          <div
            key={value}
            id={`${id}-${i}`}
            role="option"
            aria-label={label}
            aria-selected={i === active}
            onPointerMove={() => setActive(i)}
            onClick={() => onPick(value)}
          >
            <span className="truncate">{label}</span>
            {detail && <span className="choice-detail truncate">{detail}</span>}
          </div>
        ))}
      </div>
      {choices && shown.length === 0 && (
        <p className="popover-note">{search ? `No ${noun} match.` : `No ${noun} to choose from.`}</p>
      )}
      {matches.length > shown.length && (
        <p className="popover-note">Type to search {matches.length - shown.length} more.</p>
      )}
    </div>
  );
}

/** The choices that hold every typed word; first those whose label starts with them, then those whose label holds them. */
function matchChoices(choices: readonly PickerChoice[], search: string): readonly PickerChoice[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return choices;
  const rank = ({ label }: PickerChoice): number => {
    const at = label.toLowerCase().indexOf(words[0]!);
    return at === -1 ? 2 : Math.min(at, 1);
  };
  return choices
    .filter(({ label, detail = "" }) => words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}
