import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { ChevronRight } from "lucide-react";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useCallback,
  useEffect,
  useId,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from "react";
import { ContextMenu, type MenuItems } from "../widgets/index.ts";
import { treeKeyAction } from "./tree-keys.ts";
import { ancestorsOf, flattenTree, type TreeModel, type TreeRow } from "./tree-rows.ts";
import "./tree.css";

/** Equal to --row-height. Fixed, so that no row needs measuring. */
const ROW_HEIGHT = 24;
/** Deeper rows are indented no further, or their labels would leave the panel. */
const MAX_INDENT = 9;
const rowHeight = (): number => ROW_HEIGHT;

export interface TreeHandle {
  focus(): void;
  collapseAll(): void;
}

interface TreeProps {
  readonly ref?: Ref<TreeHandle>;
  /** The accessible name. */
  readonly label: string;
  /** The rows are rebuilt when this is a new object. */
  readonly model: TreeModel;
  /** Whether a branch is open until the user says otherwise. The first function given stays in force. */
  readonly startsExpanded: (id: string) => boolean;
  /** Its ancestors are expanded, and it is scrolled into view. */
  readonly selected: string | null;
  readonly onSelect: (id: string | null) => void;
  /** Called on Enter, and on a click or a double click as `activateOn` says. */
  readonly onActivate: (id: string) => void;
  /** With `click`, activating a branch folds or unfolds it instead. */
  readonly activateOn: "click" | "double-click";
  /** The context menu of the selected row. A right click selects first. */
  readonly rowMenu?: (id: string) => MenuItems;
  readonly rowLabel: (id: string) => string;
  readonly renderRow: (row: TreeRow) => ReactNode;
}

/** A single-selection tree that draws only the rows in view. */
export function Tree(props: TreeProps): ReactNode {
  const { ref, label, model, selected, onSelect, activateOn, rowMenu } = props;
  const element = useRef<HTMLDivElement>(null);
  const idPrefix = useId();
  const [folding, setFolding] = useState({ usual: props.startsExpanded, chosen: new Map<string, boolean>() });
  const rows = useMemo(() => flattenTree(model, (id) => folding.chosen.get(id) ?? folding.usual(id)), [model, folding]);
  const current = useMemo(
    () => (selected === null ? -1 : rows.findIndex(({ id }) => id === selected)),
    [rows, selected],
  );

  const setExpanded = (ids: readonly string[], expanded: boolean): void =>
    setFolding((before) => {
      if (ids.every((id) => (before.chosen.get(id) ?? before.usual(id)) === expanded)) return before;
      const chosen = new Map(before.chosen);
      for (const id of ids) chosen.set(id, expanded);
      return { usual: before.usual, chosen };
    });

  const [revealed, setRevealed] = useState<string | null>(null);
  if (revealed !== selected) {
    setRevealed(selected);
    if (selected !== null) setExpanded([...ancestorsOf(model, selected)], true);
  }

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => element.current,
    estimateSize: rowHeight,
    overscan: 12,
    paddingEnd: 6,
    // The row that aria-activedescendant names must stay in the page.
    rangeExtractor: useCallback(
      (range: Range) => {
        const shown = defaultRangeExtractor(range);
        return current < 0 || shown.includes(current) ? shown : [...shown, current].sort((a, b) => a - b);
      },
      [current],
    ),
  });

  const scrolledTo = useRef<string | null>(null);
  useEffect(() => {
    if (scrolledTo.current === selected) return;
    scrolledTo.current = selected;
    if (current >= 0) virtualizer.scrollToIndex(current);
  }, [current, selected, virtualizer]);

  useImperativeHandle(ref, () => ({
    focus: () => element.current?.focus(),
    collapseAll: () => setFolding({ usual: () => false, chosen: new Map() }),
  }));

  const activate = (row: TreeRow): void => {
    if (activateOn === "click" && row.expanded !== undefined) setExpanded([row.id], !row.expanded);
    else props.onActivate(row.id);
  };

  const onKeyDown = (event: KeyboardEvent<HTMLDivElement>): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape") onSelect(null);
    const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / ROW_HEIGHT) - 1);
    const action = treeKeyAction(event.key, rows, current, page);
    const row = rows[action?.kind === "move" ? action.index : current];
    if (!action || !row) return;
    event.preventDefault();
    if (action.kind === "move") {
      onSelect(row.id);
      virtualizer.scrollToIndex(action.index);
    } else if (action.kind === "activate") activate(row);
    else setExpanded([row.id], action.kind === "expand");
  };

  const tree = (
    <div
      ref={element}
      className="tree"
      role="tree"
      aria-label={label}
      aria-activedescendant={current >= 0 ? `${idPrefix}${current}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onContextMenu={(event) =>
        current < 0 && !(event.target as Element).closest(".tree-row") && event.preventDefault()
      }
    >
      <div className="tree-rows" style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => {
          const row = rows[index];
          if (!row) return null;
          return (
            <div
              key={row.id}
              id={`${idPrefix}${index}`}
              className="tree-row"
              role="treeitem"
              aria-label={props.rowLabel(row.id)}
              aria-level={row.depth + 1}
              aria-posinset={row.position}
              aria-setsize={row.siblings}
              aria-expanded={row.expanded}
              aria-selected={index === current}
              style={{ top: start, "--depth": Math.min(row.depth, MAX_INDENT) } as CSSProperties}
              onClick={() => {
                onSelect(row.id);
                if (activateOn === "click") activate(row);
              }}
              onContextMenu={() => onSelect(row.id)}
              onDoubleClick={() => activateOn === "double-click" && activate(row)}
            >
              <span
                className="tree-twisty"
                aria-hidden
                onDoubleClick={(event) => event.stopPropagation()}
                onClick={(event) => {
                  if (row.expanded === undefined) return;
                  event.stopPropagation();
                  setExpanded([row.id], !row.expanded);
                }}
              >
                {row.expanded !== undefined && <ChevronRight />}
              </span>
              {props.renderRow(row)}
            </div>
          );
        })}
      </div>
    </div>
  );
  if (!rowMenu) return tree;
  return <ContextMenu items={() => (selected === null ? [] : rowMenu(selected))}>{tree}</ContextMenu>;
}
