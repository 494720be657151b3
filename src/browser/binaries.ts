import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import which from "which";
import { z } from "zod";
import { messageOf, UsageError, VoidwalkError } from "../config/errors.js";
import type { Config } from "../config/schema.js";
import type { Settings } from "../config/settings.js";
import { findRemote, type RemoteBrowser } from "./remote/find.js";

const run = promisify(execFile);

export interface Binaries {
  browser: string;
  driver: string;
}

export type BrowserSource = Binaries | RemoteBrowser;

const HEADLESS_SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const FULL_BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

/** In order of preference. */
export function browserNames(headed: boolean): string[] {
  return headed ? FULL_BROWSERS : [...HEADLESS_SHELLS, ...FULL_BROWSERS];
}

export function isHeadlessShell(browser: string): boolean {
  return /headless[-_]shell/.test(browser);
}

/** With `SELENIUM_REMOTE_URL`, nothing is looked for or installed here. */
export function findBrowser(
  { env, config: { browser_config } }: Pick<Settings, "env" | "config">,
  notify: (line: string) => void,
): Promise<BrowserSource> {
  return env.SELENIUM_REMOTE_URL
    ? findRemote(env.SELENIUM_REMOTE_URL, browser_config.browser_path, notify)
    : findBinaries(browser_config, notify);
}

/** Finds Chromium and its driver: a setting, then PATH, then apt as root on Debian, then Selenium Manager. */
export async function findBinaries(config: Config["browser_config"], notify: (line: string) => void) {
  if (config.headed && process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new UsageError(
      "display_missing",
      "--headed needs a display, and none is set. Leave it out, or use xvfb-run.",
    );
  }
  const look = () => ({
    browser: configured(config.browser_path, "browser") ?? onPath(browserNames(config.headed)),
    driver: configured(config.driver_path, "driver") ?? onPath(["chromedriver"]),
  });

  let found = look();
  if (!(found.browser && found.driver) && !config.browser_path && canUseApt()) {
    notify("Installing Chromium and its driver with apt. This happens once.");
    await installWithApt(config.headed).catch((error) => notify(`apt failed: ${messageOf(error)}`));
    found = look();
  }
  const { browser, driver } = found;
  if (browser && driver) return { browser, driver };

  notify("Asking Selenium Manager for Chrome and its driver. A download happens once.");
  const managed = askSeleniumManager(browser);
  return { browser: browser ?? managed.browserPath, driver: driver ?? managed.driverPath };
}

function configured(path: string | undefined, what: "browser" | "driver"): string | undefined {
  if (!path) return undefined;
  const found = onPath([path]);
  if (found) return found;
  const remedy = `Correct or remove VOIDWALK_${what.toUpperCase()} or browser_config.${what}_path.`;
  throw new UsageError("browser_missing", `The ${what} ${path} is not an executable file. ${remedy}`);
}

export function onPath(names: readonly string[]): string | undefined {
  return names.map((name) => which.sync(name, { nothrow: true })).find((path) => path !== null);
}

function canUseApt(): boolean {
  // Ubuntu's Chromium package is a snap stub, which does not run as root or in a container.
  const isDebian = existsSync("/etc/debian_version") && !existsSync("/etc/dpkg/origins/ubuntu");
  return process.getuid?.() === 0 && isDebian && onPath(["apt-get"]) !== undefined;
}

async function installWithApt(headed: boolean): Promise<void> {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" }, maxBuffer: 2 ** 26 };
  const apt = (...args: string[]) =>
    run("apt-get", ["-qq", "-o", "DPkg::Lock::Timeout=300", ...args], options);
  await apt("update");
  const browser = headed ? "chromium" : "chromium-headless-shell";
  await apt("install", "-y", "--no-install-recommends", browser, "chromium-driver", "fonts-dejavu-core");
}

const managerSchema = z.object({ browserPath: z.string().min(1), driverPath: z.string().min(1) });

function askSeleniumManager(browser: string | undefined) {
  const manager: { binaryPaths(args: string[]): unknown } = createRequire(import.meta.url)(
    "selenium-webdriver/common/seleniumManager.js",
  );
  const args = ["--browser", "chrome", "--output", "json", "--avoid-stats"];
  try {
    return managerSchema.parse(manager.binaryPaths(browser ? [...args, "--browser-path", browser] : args));
  } catch (cause) {
    throw new VoidwalkError(
      "browser_missing",
      "Chromium and its driver were not found, and Selenium Manager could not fetch them. Install them " +
        "(Debian: sudo apt-get install chromium-headless-shell chromium-driver), or set VOIDWALK_BROWSER and " +
        `VOIDWALK_DRIVER to their paths.\n${messageOf(cause)}`,
      { cause },
    );
  }
}
