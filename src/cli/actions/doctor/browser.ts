import { execFile } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { type BrowserSource, browserNames, findBrowser, onPath } from "../../../browser/binaries.js";
import { launchChromium } from "../../../browser/launch.js";
import { messageOf } from "../../../config/errors.js";
import type { Settings } from "../../../config/settings.js";
import { type Check, check, fail, ok, skipped, type Verdict } from "./check.js";

const START_MS = 60_000;
const INSTALL =
  "Install Chromium and its driver (Debian: sudo apt-get install chromium-headless-shell chromium-driver), " +
  "or let the first run fetch them.";

export async function checkBrowser(settings: Settings): Promise<Check[]> {
  const { env, config } = settings;
  const { browser_path, driver_path, headed } = config.browser_config;
  const silently = () => {};
  if (env.SELENIUM_REMOTE_URL)
    return [await check("browser", async () => start(await findBrowser(settings, silently), headed))];

  const cache = env.SE_CACHE_PATH ?? join(homedir(), ".cache/selenium");
  const browserPath = browser_path ?? installed(browserNames(headed), cache, "chrome");
  const driverPath = driver_path ?? installed(["chromedriver"], cache, "chromedriver");
  const [browser, driver] = await Promise.all([
    check("browser", () => checkVersion("browser", browserPath)),
    check("driver", () => checkVersion("driver", driverPath)),
  ]);
  const broken = [browser, driver].find(({ status }) => status === "fail");
  if (broken) return [browser, driver, skipped("launch", broken.name)];

  const launch = await check("launch", async () => {
    const [ofBrowser, ofDriver] = [browser, driver].map(
      ({ message }) => /(\d+)\.\d+\.\d+/.exec(message)?.[1],
    );
    if (ofBrowser !== ofDriver)
      return fail(`The browser is version ${ofBrowser} and the driver ${ofDriver}. Install a matching pair.`);
    // With both paths given, nothing is installed.
    const browser_config = { ...config.browser_config, browser_path: browserPath, driver_path: driverPath };
    return start(await findBrowser({ env, config: { ...config, browser_config } }, silently), headed);
  });
  return [browser, driver, launch];
}

/** On PATH, or else among what Selenium Manager has fetched. */
function installed(names: readonly string[], cache: string, cachedName: string): string | undefined {
  const inside = (folder: string) =>
    existsSync(folder)
      ? readdirSync(folder)
          .sort()
          .reverse()
          .map((name) => join(folder, name))
      : [];
  const cached = inside(join(cache, cachedName))
    .flatMap(inside)
    .map((folder) => join(folder, cachedName));
  return onPath([...names, ...cached]);
}

async function checkVersion(what: "browser" | "driver", path: string | undefined): Promise<Verdict> {
  const setting = `VOIDWALK_${what.toUpperCase()} or browser_config.${what}_path`;
  if (!path) return fail(`None was found. ${INSTALL} To name one, set ${setting}.`);
  try {
    const { stdout } = await promisify(execFile)(path, ["--version"], { timeout: START_MS });
    const version = /\d+(\.\d+){2,}/.exec(stdout)?.[0];
    return version ? ok(`${version} at ${path}`) : fail(`${path} names no version. Correct ${setting}.`);
  } catch (error) {
    return fail(`${path} does not run: ${messageOf(error).trim()}. Correct or remove ${setting}.`);
  }
}

async function start(source: BrowserSource, headed: boolean): Promise<Verdict> {
  const chromium = await launchChromium(source, headed, AbortSignal.timeout(START_MS));
  await chromium.stop();
  if (!("endpoint" in source)) return ok("The driver starts the browser.");
  return ok(
    `${source.endpoint.address} starts ${/\w*Chrome\/[\d.]+/.exec(chromium.userAgent)?.[0] ?? "a browser"}.`,
  );
}
