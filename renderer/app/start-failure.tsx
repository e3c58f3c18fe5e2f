import type { ReactNode } from "react";
import { HostError } from "../host/host-client.ts";
import { explain } from "../store/messages.ts";
import { Button, Logo } from "../widgets/index.ts";

function describe(error: unknown): { title: string; cause: string; retry: boolean } {
  if (error === null) {
    return {
      title: "This address has no token",
      cause: "The editor opens only with the token that covey prints.",
      retry: false,
    };
  }
  const status = error instanceof HostError ? error.status : undefined;
  if (status === 401 || status === 403) {
    return {
      title: "This token is not valid",
      cause: "Each launch makes a new token, and this one is not the current one.",
      retry: false,
    };
  }
  return {
    title: status === 0 ? "Covey is not running" : "The project could not be opened",
    cause: explain(error),
    retry: true,
  };
}

/** Stands in for the editor when it cannot reach its project. A null error means that there was no token to try. */
export function StartFailure({ error }: { readonly error: unknown }): ReactNode {
  const { title, cause, retry } = describe(error);
  return (
    <main className="start-failure selectable">
      <Logo size={44} />
      <h1>{title}</h1>
      <p>{cause} Use the full address from the terminal, or run this in your project's folder:</p>
      <pre>covey open</pre>
      {retry && <Button onClick={() => location.reload()}>Try Again</Button>}
    </main>
  );
}
