import axe from "axe-core";
import { Builder, By, logging } from "selenium-webdriver";
import { Options, ServiceBuilder } from "selenium-webdriver/chrome.js";
import { chromiumFlags } from "../../src/browser/launch.js";

/** A Chromium tab, used as a person would use it. */
export async function openViewer({ browser, driver: driverPath }) {
  const options = new Options();
  options.setChromeBinaryPath(browser);
  options.addArguments(...chromiumFlags(browser, false, process.getuid() === 0));
  options.setLoggingPrefs({ browser: "WARNING" });
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .forBrowser("chrome")
    .setChromeOptions(options)
    .setChromeService(new ServiceBuilder(driverPath))
    .build();
  const run = (script, ...args) => driver.executeScript(script, ...args);
  const settle = () =>
    driver.wait(
      () => run(() => document.querySelector("h1") && !document.querySelector("[aria-busy=true]")),
      30_000,
      "The page is still loading",
      25,
    );

  return {
    driver,
    // Debian starts the headless shell from a script, and the driver would end only that.
    close: () =>
      driver
        .sendDevToolsCommand("Browser.close", {})
        .catch(() => {})
        .then(() => driver.quit()),
    run,
    settle,
    visit: (url) => driver.get(url).then(settle),
    address: async () => new URL(await driver.getCurrentUrl()),
    find: (selector) => driver.findElement(By.css(selector)),
    click: (text) =>
      driver.findElement(By.xpath(`//*[self::a or self::button or self::option][.="${text}"]`)).click(),
    press: (key) => driver.actions().sendKeys(key).perform(),
    text: () => run(() => document.querySelector("main").innerText),
    texts: (selector) =>
      run((all) => [...document.querySelectorAll(all)].map((one) => one.textContent), selector),

    /** The headline figures, or the bars of the card with this title, as `{label: number}`. */
    numbers: (title = "") =>
      run((heading) => {
        const card = [...document.querySelectorAll(".card")].find(
          (one) => one.querySelector("h2")?.textContent === heading,
        );
        const rows = heading
          ? card.querySelectorAll(".bars li")
          : document.querySelectorAll(".figures > div");
        return Object.fromEntries(
          [...rows].map((row) => [
            row.firstChild.textContent,
            Number(row.querySelector(".value, b").textContent.replace(/[$,]/g, "")),
          ]),
        );
      }, title),

    async unfold() {
      await run(() => {
        for (const details of document.querySelectorAll("details")) details.open = true;
      });
      await driver.wait(
        () => run(() => !document.querySelector("details > summary:only-child")),
        30_000,
        "",
        25,
      );
    },

    resize: (width, height = 900) =>
      driver.sendDevToolsCommand("Emulation.setDeviceMetricsOverride", {
        width,
        height,
        deviceScaleFactor: 1,
        mobile: false,
      }),
    prefer: (value) =>
      driver.sendDevToolsCommand("Emulation.setEmulatedMedia", {
        features: [{ name: "prefers-color-scheme", value }],
      }),

    async violations(runOnly = undefined) {
      if (!(await run(() => "axe" in window))) await run(axe.source);
      const found = await run(
        async (only) =>
          (await window.axe.run({ runOnly: only ?? undefined, resultTypes: ["violations"] })).violations,
        runOnly ?? null,
      );
      return found
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    },

    /** What the console has had since the last call. Breaches of the content security policy are among it. */
    complaints: async () =>
      (await driver.manage().logs().get(logging.Type.BROWSER)).map(({ message }) => message),
  };
}
