import { createHash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { Failure } from "./failure.ts";

const USE_PRINTED_URL = "Use the address that `covey open` printed.";

/**
 * Refuses requests from other sites. The Host check stops one whose name has been pointed at loopback; the Origin
 * check stops one that asks for loopback by name.
 */
export function ownOriginOnly(port: number): MiddlewareHandler {
  // `URL` leaves out port 80, as browsers do.
  const hosts = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
  return async (context, next) => {
    const host = context.req.header("Host") ?? "";
    if (!hosts.includes(host)) throw new Failure("the editor does not answer to this host name", USE_PRINTED_URL, 403);
    const origin = context.req.header("Origin");
    if (origin !== undefined && origin !== `http://${host}`) {
      throw new Failure("the editor does not answer other sites", USE_PRINTED_URL, 403);
    }
    await next();
  };
}

/** Refuses requests without this launch's token. */
export function tokenRequired(token: string): MiddlewareHandler {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(token);
  return async (context, next) => {
    const given = context.req.header("Authorization")?.replace(/^Bearer /, "") ?? context.req.query("token") ?? "";
    if (!timingSafeEqual(digest(given), expected)) {
      throw new Failure("the token is missing, or is from an earlier launch", USE_PRINTED_URL, 403);
    }
    await next();
  };
}
