import { type EntitySummary, shortPath } from "covey/tools";
import {
  Axis3d,
  Box,
  CircleDashed,
  Layers2,
  Lightbulb,
  type LucideIcon,
  Package,
  PanelsTopLeft,
  Spotlight,
  Sun,
  Video,
} from "lucide-react";
import type { ReactNode } from "react";

/** By the short name of a component, in every era's spelling. The first that an entity has decides. */
const KINDS: readonly (readonly [RegExp, LucideIcon, hue: string])[] = [
  [/^Camera(2d|3d)?$/, Video, "purple"],
  [/^DirectionalLight$/, Sun, "yellow"],
  [/^SpotLight$/, Spotlight, "yellow"],
  [/^(Point)?Light$/, Lightbulb, "yellow"],
  [/^(Mesh[23]d|Handle<Mesh>)$/, Box, "blue"],
  [/^(WorldAsset|DynamicWorld|Scene|DynamicScene)Root$/, Package, "orange"],
  [/^Node$/, PanelsTopLeft, "green"],
];

/** An icon for what an entity mainly is. */
export function EntityIcon({ entity }: { readonly entity: EntitySummary }): ReactNode {
  const names = entity.components.map(shortPath);
  const kind = KINDS.find(([pattern]) => names.some((name) => pattern.test(name)));
  const Icon = kind?.[1] ?? (entity.childCount > 0 ? Layers2 : names.includes("Transform") ? Axis3d : CircleDashed);
  return <Icon color={`var(--color-${kind?.[2] ?? "text-muted"})`} />;
}
