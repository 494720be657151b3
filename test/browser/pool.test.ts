import fc from "fast-check";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { Browser } from "../../src/browser/browser.js";
import { Pool } from "../../src/browser/pool.js";
import { slowFrames } from "../../src/browser/slow-frames.js";
import { Turnstile } from "../../src/browser/turnstile.js";
import { rulesFor, servePages } from "../support/pages.js";
import { eventually } from "../support/workspace.js";

const { signal } = new AbortController();

test("no browser passes a limit or stops under a walker, and each stops once", async () => {
  const limit = fc.integer({ min: 1, max: 4 });
  const moves = fc.array(fc.oneof(fc.constantFrom("prepare", "lease", "lease"), fc.nat()), { maxLength: 40 });
  const property = fc.asyncProperty(limit, limit, moves, async (atOnce, inAll, script) => {
    const launched = [];
    const launch = async () => {
      const chromium = { switchboard: { isConnected: true }, open: new Set(), walks: 0, stops: 0 };
      launched.push(chromium);
      return Object.assign(chromium, { stop: async () => chromium.stops++ });
    };
    const pool = new Pool(launch, { walkers_per_browser: atOnce, walks_per_browser: inAll });
    const leases = [];
    for (const move of script) {
      if (move === "prepare") pool.prepare();
      else if (move === "lease") {
        const lease = pool.lease();
        leases.push(lease);
        const chromium = await lease.chromium;
        expect(chromium.open.add(lease).size).toBeLessThanOrEqual(atOnce);
        expect(++chromium.walks).toBeLessThanOrEqual(inAll);
      } else if (leases.length > 0) {
        const lease = leases[move % leases.length];
        lease.release();
        (await lease.chromium).open.delete(lease);
      }
      await new Promise(setImmediate);
      for (const { open, walks, stops } of launched)
        expect(stops).toBe(Number(walks === inAll && !open.size));
    }
    await pool.close();
    expect(launched.map(({ stops }) => stops)).toEqual(launched.map(() => 1));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test("after a failed launch, the next walker gets a new try", async () => {
  const chromium = { switchboard: { isConnected: true }, stop: async () => {} };
  const launch = vi
    .fn()
    .mockRejectedValueOnce(new Error("The Grid is restarting"))
    .mockResolvedValue(chromium);
  const pool = new Pool(launch, { walkers_per_browser: 5, walks_per_browser: 5 });
  const waiting = await Promise.allSettled([pool.lease().chromium, pool.lease().chromium]);
  expect(waiting.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await pool.lease().chromium).toBe(chromium);
  expect(launch).toHaveBeenCalledTimes(2);
});

test("a browser that fails to start ahead of time fails only a walker who wants a page", async () => {
  const broken = new Browser({ ...inject("binaries"), browser: "/bin/false" }, false);
  onTestFinished(() => broken.close());
  broken.prepare();
  await expect(broken.newPage({ signal, rules: rulesFor("http://localhost/") })).rejects.toThrow(
    "Chromium did not start",
  );
});

test("an aged browser lasts until its walker leaves, and a resting page draws only when asked", async () => {
  const site = await servePages({
    "/": `<script>
      const counts = {};
      const animate = (name) => requestAnimationFrame(() => { counts[name] = (counts[name] ?? 0) + 1; animate(name); });
      animate("old");
    </script>`,
  });
  const browser = new Browser(inject("binaries"), false, { walkers_per_browser: 5, walks_per_browser: 1 });
  onTestFinished(() => browser.close());
  const open = () => browser.newPage({ signal, rules: rulesFor(site.url), preload: [slowFrames] });
  const [first, second] = await Promise.all([open(), open()]);
  await second.navigate(site.url, 20_000);
  await first.close();
  await eventually(() => !first.compartment.socket.isConnected);

  const after = (script) => second.evaluate(z.unknown(), `() => { ${script}; return counts; }`);
  expect(await after("")).toEqual({});
  expect(await after("voidwalkFrame()")).toEqual({ old: 1 });
  expect(await after("animate('new'); voidwalkFrame(Infinity)")).toEqual({ old: 1, new: 1 });
  expect(await after("voidwalkFrame(0)")).toEqual({ old: 2, new: 2 });
});

test("pages open a few at a time, and neither a slow one nor a stopped walker holds up the rest", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const turnstile = new Turnstile(2, 1_000);
  const stop = new AbortController();
  const inside = new Map();
  const enter = (name, own = signal) => turnstile.enter(own).then((endTurn) => inside.set(name, endTurn));
  const after = (ms) => vi.advanceTimersByTimeAsync(ms).then(() => [...inside.keys()].join(" "));
  enter("quick");
  enter("slow");
  const stopped = enter("stopped", stop.signal).catch((reason) => reason);
  enter("third");
  enter("fourth");

  expect(await after(500)).toBe("quick slow");
  stop.abort("interrupted");
  expect(await stopped).toBe("interrupted");
  inside.get("quick")();
  expect(await after(0)).toBe("quick slow third");
  expect(await after(500)).toBe("quick slow third fourth");
});
