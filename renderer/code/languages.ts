import type { languages } from "monaco-editor/editor/editor.api";
import { extensionOf } from "../files/paths.ts";

type Rules = languages.IMonarchLanguageRule[];

/** Comments as WGSL and RON both have them, with blocks that nest. */
const COMMENTS: Rules = [
  [/\/\/.*/, "comment"],
  [/\/\*/, "comment", "@comment"],
];
const IN_COMMENT: Rules = [
  [/\/\*/, "comment", "@push"],
  [/\*\//, "comment", "@pop"],
  [/[^/*]+|./, "comment"],
];
const NUMBER = /0[xob][\da-fA-F_]+\w*|(?:\d[\d_]*\.?[\d_]*|\.\d+)(?:[eE][+-]?\d+)?\w*/;
const PUNCTUATION: Rules = [
  [/[{}()[\]]/, "delimiter.bracket"],
  [/[-+*/%&|^!=<>~;:,.]/, "delimiter"],
];

/** WGSL, with Bevy's directives. */
const WGSL: languages.IMonarchLanguage = {
  keywords: `alias as break case const const_assert continue continuing default diagnostic discard else enable fn for
    if import let loop override requires return struct switch var while`.split(/\s+/),
  tokenizer: {
    root: [
      ...COMMENTS,
      [/#\{\w+\}|#\w+/, "directive"],
      [/[@]\w+/, "annotation"],
      [/"[^"]*"/, "string"],
      [/(?:true|false)\b/, "constant"],
      [/(?:[fiu]32|f16|bool|vec[234][fiuh]?|mat[234]x[234][fh]?|array|atomic|ptr|sampler\w*|texture_\w+)\b/, "type"],
      [/[A-Z][A-Z\d_]+\b/, "constant"],
      [/[A-Z]\w*/, "type"],
      [/[a-z_]\w*(?=\s*\()/, { cases: { "@keywords": "keyword", "@default": "function" } }],
      [/[a-z_]\w*/, { cases: { "@keywords": "keyword", "@default": "identifier" } }],
      [NUMBER, "number"],
      ...PUNCTUATION,
    ],
    comment: IN_COMMENT,
  },
};

/** RON. It colours JSON well too. */
const RON: languages.IMonarchLanguage = {
  tokenizer: {
    root: [
      ...COMMENTS,
      [/#!\[.*?\]/, "directive"],
      [/b?r(#*)"/, "string", "@raw.$1"],
      [/"(?:[^"\\]|\\.)*"(?=\s*:)/, "type"],
      [/b?"/, "string", "@string"],
      [/b?'(?:[^'\\]|\\[^']+|\\')'/, "string"],
      [/(?:true|false|null|inf|NaN)\b/, "constant"],
      [/[a-zA-Z_]\w*(?=\s*:)/, "key"],
      [/[A-Z]\w*/, "keyword"],
      [/[a-z_]\w*/, "identifier"],
      [new RegExp(`[+-]?(?:${NUMBER.source})`), "number"],
      ...PUNCTUATION,
    ],
    comment: IN_COMMENT,
    string: [
      [/[^"\\]+/, "string"],
      [/\\./, "string.escape"],
      [/"/, "string", "@pop"],
    ],
    raw: [
      [/"(#*)/, { cases: { "$1==$S2": { token: "string", next: "@pop" }, "@default": "string" } }],
      [/[^"]+/, "string"],
    ],
  },
};

const PAIRS = ["{}", "[]", "()", '""'].map(([open = "", close = ""]) => ({ open, close }));
const CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: "//", blockComment: ["/*", "*/"] },
  brackets: PAIRS.slice(0, 3).map(({ open, close }) => [open, close]),
  autoClosingPairs: PAIRS.map((pair) => ({ ...pair, notIn: ["string", "comment"] })),
  surroundingPairs: PAIRS,
};

/** Teaches Monaco the languages that it lacks. */
export function registerLanguages(registry: typeof languages): void {
  for (const [id, tokens] of Object.entries({ wgsl: WGSL, ron: RON })) {
    registry.register({ id });
    registry.setMonarchTokensProvider(id, tokens);
    registry.setLanguageConfiguration(id, CONFIGURATION);
  }
}

const EXTENSIONS = {
  wgsl: "wgsl wesl",
  ron: "ron scn json gltf",
  typescript: "ts tsx mts js jsx mjs",
  rust: "rs",
  ini: "toml",
  markdown: "md",
};

/** The id of the language that a file is highlighted as. */
export const languageOf = (path: string): string =>
  Object.entries(EXTENSIONS).find(([, list]) => list.split(" ").includes(extensionOf(path)))?.[0] ?? "plaintext";
