import type { editor } from "monaco-editor/editor/editor.api";

/** The value of a design token. */
export const designToken = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** A colour token as Monaco needs it, in full: the build shortens `#ffffff` to `#fff`. */
function color(name: string): string {
  const value = designToken(`color-${name}`);
  return value.length > 5 ? value : value.replace(/\w/g, "$&$&");
}

const SYNTAX = {
  "": "text",
  comment: "text-faint",
  keyword: "purple",
  string: "green",
  "string.escape": "cyan",
  regexp: "green",
  number: "orange",
  "number.hex": "orange",
  constant: "orange",
  type: "cyan",
  function: "blue",
  key: "blue",
  annotation: "yellow",
  directive: "pink",
  metatag: "pink",
  delimiter: "text-muted",
  operator: "text-muted",
};

const SURFACES = {
  focusBorder: "accent",
  "editor.background": "panel",
  "editor.foreground": "text",
  "editor.lineHighlightBackground": "hover",
  "editor.selectionBackground": "selected",
  "editor.inactiveSelectionBackground": "selected-idle",
  "editor.wordHighlightBackground": "pressed",
  "editor.selectionHighlightBackground": "pressed",
  "editor.findMatchBackground": "accent-solid",
  "editor.findMatchHighlightBackground": "selected",
  "editorOverviewRuler.findMatchForeground": "accent-solid",
  "editorCursor.foreground": "accent",
  "editorLineNumber.foreground": "text-faint",
  "editorLineNumber.activeForeground": "text",
  "editorIndentGuide.background1": "border",
  "editorIndentGuide.activeBackground1": "border-strong",
  "editorBracketMatch.background": "pressed",
  "editorBracketMatch.border": "border-strong",
  "editorError.foreground": "error",
  "editorWarning.foreground": "warning",
  "editorWidget.background": "overlay",
  "editorWidget.border": "border-strong",
  "list.activeSelectionBackground": "selected",
  "list.highlightForeground": "accent",
  "input.background": "field",
  "menu.background": "overlay",
  "menu.border": "border-strong",
  "menu.separatorBackground": "border-strong",
  "menu.selectionBackground": "accent-solid",
  "scrollbar.shadow": "frame",
  "scrollbarSlider.background": "pressed",
  "scrollbarSlider.hoverBackground": "border-strong",
};

/** Monaco's theme, from the design tokens. */
export const editorTheme = (): editor.IStandaloneThemeData => ({
  base: "vs-dark",
  inherit: false,
  rules: Object.entries(SYNTAX).map(([token, name]) => ({ token, foreground: color(name) })),
  colors: Object.fromEntries(Object.entries(SURFACES).map(([key, name]) => [key, color(name)])),
});
