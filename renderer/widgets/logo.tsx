import type { ReactNode } from "react";
import logoUrl from "../theme/logo.svg";

/** Covey's mark: three birds in flight. */
export function Logo({ size }: { readonly size: number }): ReactNode {
  return <img src={logoUrl} width={size} height={size} alt="" draggable={false} />;
}
