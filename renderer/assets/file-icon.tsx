import {
  Braces,
  File,
  FileCode,
  FileText,
  Image,
  type LucideIcon,
  Package,
  Palette,
  Shapes,
  Sparkles,
} from "lucide-react";
import type { ReactNode } from "react";
import { type FileKind, fileKind } from "../files/file-kinds.ts";

const LOOKS: Record<FileKind, readonly [LucideIcon, hue: string]> = {
  scene: [Shapes, "blue"],
  shader: [Sparkles, "pink"],
  material: [Palette, "orange"],
  data: [Braces, "orange"],
  script: [FileCode, "cyan"],
  config: [Braces, "yellow"],
  image: [Image, "green"],
  model: [Package, "purple"],
  binary: [File, "text-muted"],
  text: [FileText, "text-muted"],
};

/** An icon for the kind of a file. */
export function FileIcon({ path }: { readonly path: string }): ReactNode {
  const [Icon, hue] = LOOKS[fileKind(path)];
  return <Icon color={`var(--color-${hue})`} />;
}
