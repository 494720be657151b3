import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { codeOf, messageOf, UsageError } from "./errors.js";

/** Resolves with the port that was bound. */
export async function listen(
  what: "dashboard" | "sandbox",
  server: Server,
  port: number,
  host: string,
): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const problem =
      codeOf(cause) === "EADDRINUSE"
        ? `Port ${port} on ${host} is in use. Stop what is using it, or choose another port with --port.`
        : `The ${what} cannot listen on ${host}, port ${port}: ${messageOf(cause)}. Choose another port or host.`;
    throw new UsageError(`${what}_listen`, problem, { cause });
  }
}
