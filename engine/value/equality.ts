import type { DynamicValue } from "./dynamic-value.ts";

/** Whether two values have the same kinds, names, order and contents. NaN equals itself, and 0.0 differs from -0.0. */
export function valuesEqual(a: DynamicValue, b: DynamicValue): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case "name":
      return b.kind === "name" && a.name === b.name;
    case "bytes":
      return b.kind === "bytes" && pairwise(a.value, b.value, Object.is);
    case "option":
      return b.kind === "option" && (a.value && b.value ? valuesEqual(a.value, b.value) : a.value === b.value);
    case "list":
      return b.kind === "list" && pairwise(a.items, b.items, valuesEqual);
    case "tuple":
      return b.kind === "tuple" && a.name === b.name && pairwise(a.items, b.items, valuesEqual);
    case "map":
      return b.kind === "map" && pairwise(a.entries, b.entries, (x, y) => pairwise(x, y, valuesEqual));
    case "struct":
      return (
        b.kind === "struct" &&
        a.name === b.name &&
        pairwise(a.fields, b.fields, (x, y) => x[0] === y[0] && valuesEqual(x[1], y[1]))
      );
    default:
      return b.kind === a.kind && Object.is(a.value, b.value);
  }
}

function pairwise<T>(a: ArrayLike<T>, b: ArrayLike<T>, equal: (a: T, b: T) => boolean): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i] as T, b[i] as T)) return false;
  return true;
}
