import "./controls.css";
import "./overlays.css";
import "./panel.css";

export { Button, IconButton } from "./button.tsx";
export { Dialog } from "./dialog.tsx";
export { EmptyState } from "./empty-state.tsx";
export { Checkbox, Input, SearchInput } from "./input.tsx";
export { Logo } from "./logo.tsx";
export { ContextMenu, Menu, type MenuItem, type MenuItems, Popover, useMenuChoice } from "./menu.tsx";
export { ErrorBoundary, Panel, PanelBody, PanelToolbar } from "./panel.tsx";
export { usePendingEdit } from "./pending-edits.ts";
export { Prose } from "./prose.tsx";
export { Select, type SelectOption } from "./select.tsx";
export { Tooltip } from "./tooltip.tsx";
