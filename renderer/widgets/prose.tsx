import type { ReactNode } from "react";

/** A message in which `quoted` parts and --flags are set as code. */
export function Prose({ text }: { readonly text: string }): ReactNode {
  return text.split(/(`[^`]+`|(?<=\s)--[a-z][\w=-]+)/).map((part, index) =>
    index % 2 ? (
      <code key={index} className="prose-code">
        {part.replaceAll("`", "")}
      </code>
    ) : (
      part
    ),
  );
}
