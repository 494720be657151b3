import { type ChildProcess, spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Builder } from "selenium-webdriver";
import { Options } from "selenium-webdriver/chrome.js";
import { z } from "zod";
import { messageOf, VoidwalkError } from "../config/errors.js";
import { type BidiSocket, openSocket, untilAborted } from "./bidi.js";
import type { Binaries, BrowserSource } from "./binaries.js";
import { type Chromium, chromiumFlags } from "./chromium.js";
import { devToolsUrlOf } from "./interception.js";
import { connectRemote } from "./remote/connect.js";
import { Switchboard } from "./switchboard.js";
import { tether } from "./tether.js";

export { chromiumFlags };

const DRIVER_START_MS = 30_000;
const QUIT_MS = 3_000;

const REMEDY =
  "Check that the browser and the driver have the same major version. As an ordinary user Chromium also " +
  "needs its sandbox: user namespaces, or Debian's chromium-sandbox package.";

export function launchChromium(
  source: BrowserSource,
  headed: boolean,
  signal: AbortSignal,
): Promise<Chromium> {
  return "endpoint" in source ? connectRemote(source, headed, signal) : launchLocal(source, headed, signal);
}

async function launchLocal(binaries: Binaries, headed: boolean, signal: AbortSignal): Promise<Chromium> {
  const folder = await mkdtemp(join(tmpdir(), "voidwalk-"));
  // Its own process group keeps Ctrl-C from reaching it before the walkers have closed their pages.
  const driverProcess = spawn(binaries.driver, ["--port=0"], {
    detached: true,
    env: { ...process.env, TMPDIR: folder, XDG_CONFIG_HOME: folder, XDG_CACHE_HOME: folder },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const remove = driverProcess.pid
    ? tether(driverProcess.pid, folder)
    : () => rm(folder, { recursive: true });
  try {
    const options = new Options();
    options.setChromeBinaryPath(binaries.browser);
    options.addArguments(...chromiumFlags(binaries.browser, headed, process.getuid?.() === 0));
    options.addArguments(`--user-data-dir=${join(folder, "profile")}`);
    options.enableBidi();
    options.set("unhandledPromptBehavior", { default: "ignore", beforeUnload: "accept" });
    const starting = new Builder()
      .disableEnvironmentOverrides()
      .usingServer(`http://127.0.0.1:${await portOf(driverProcess)}`)
      .forBrowser("chrome")
      .setChromeOptions(options)
      .build();
    const driver = await untilAborted(Promise.resolve(starting), signal);
    const socket = z.custom<BidiSocket>().parse(await driver.getBidi());
    // Until then it reads as disconnected, and the next walker would take the browser for dead.
    await socket.waitForConnection();
    const userAgent = z.string().parse(await driver.executeScript("return navigator.userAgent"));
    // Asked first, Chromium collects its own children, which matters where no init process would.
    const stop = () => untilAborted(driver.quit(), AbortSignal.timeout(QUIT_MS)).then(remove, remove);
    const devToolsUrl = await devToolsUrlOf((await driver.getCapabilities()).get("goog:chromeOptions"));
    return { switchboard: await Switchboard.attach(socket, openSocket(devToolsUrl)), userAgent, stop };
  } catch (cause) {
    await remove();
    throw new VoidwalkError("browser_start", `Chromium did not start: ${messageOf(cause)}\n${REMEDY}`, {
      cause,
    });
  }
}

function portOf(driverProcess: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    const silence = new Error(`the driver named no port within ${DRIVER_START_MS / 1000} s`);
    setTimeout(reject, DRIVER_START_MS, silence).unref();
    let output = "";
    driverProcess.stdout?.on("data", (chunk) => {
      output += chunk;
      const port = /successfully on port (\d+)\./.exec(output)?.[1];
      if (port) resolve(port);
    });
    driverProcess.once("error", reject);
    driverProcess.once("exit", (code) => reject(new Error(`the driver exited with code ${code}. ${output}`)));
  });
}
