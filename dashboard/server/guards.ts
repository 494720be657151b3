import { createHmac, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { secureHeaders } from "hono/secure-headers";
import { UsageError } from "../../src/config/errors.js";
import { isLoopback } from "../../src/config/hosts.js";

const COOKIE = "voidwalk_dashboard";
const COOKIE_SECONDS = 30 * 24 * 3600;

export function protectiveHeaders(): MiddlewareHandler {
  return secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: ["'self'"],
      // The charts carry their own style elements and colour ramps.
      styleSrc: ["'self'", "'unsafe-inline'"],
      imgSrc: ["'self'", "data:"],
      objectSrc: ["'none'"],
      baseUri: ["'none'"],
      formAction: ["'self'"],
      frameAncestors: ["'none'"],
    },
    referrerPolicy: "no-referrer",
    strictTransportSecurity: false,
    xFrameOptions: "DENY",
  });
}

export const onlyReading: MiddlewareHandler = (c, next) => {
  if (c.req.method === "GET" || c.req.method === "HEAD") return next();
  c.header("Allow", "GET, HEAD");
  throw new UsageError("read_only", "The dashboard is read-only. Use GET.");
};

/** Any web page can point its own name at 127.0.0.1. The Host header gives that away. */
export const onlyLoopbackNames: MiddlewareHandler = (c, next) => {
  if (isLoopback((c.req.header("Host") ?? "").replace(/:\d+$/, ""))) return next();
  throw new UsageError(
    "host_refused",
    "The dashboard answers only as 127.0.0.1 or localhost. For other names, start it with --host and a token.",
  );
};

// Digests have one length, as a constant-time comparison needs, and keep the token itself out of the cookie.
const digestOf = (secret: string) => createHmac("sha256", COOKIE).update(secret).digest();

export function requireToken(token: string): MiddlewareHandler {
  const pass = digestOf(token).toString("hex");
  const same = (given: string | undefined, expected: string) =>
    given !== undefined && timingSafeEqual(digestOf(given), digestOf(expected));

  return async (c, next) => {
    // A + in a pasted token arrives as a space.
    if (same(c.req.query("token")?.replaceAll(" ", "+"), token)) {
      setCookie(c, COOKIE, pass, { httpOnly: true, sameSite: "Lax", path: "/", maxAge: COOKIE_SECONDS });
      const url = new URL(c.req.url);
      url.searchParams.delete("token");
      c.header("Cache-Control", "no-store");
      // A path that begins with two slashes would name another host.
      return c.redirect(url.pathname.replace(/^\/+/, "/") + url.search, 303);
    }
    const bearer = /^Bearer +(.+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
    if (same(bearer, token) || same(getCookie(c, COOKIE), pass)) return next();
    c.header("WWW-Authenticate", "Bearer");
    throw new UsageError(
      "token_required",
      "Add ?token=TOKEN to this address once, with the value of VOIDWALK_DASHBOARD_TOKEN (see .env).",
    );
  };
}
