// The usual arrangement: a driver and a full headless Chromium for each walker, over classic WebDriver.
// It reads the page with the product's scripts and starts Chromium with the product's flags. It stores nothing.

import { Builder, By, Key } from "selenium-webdriver";
import { Options, ServiceBuilder } from "selenium-webdriver/chrome.js";
import which from "which";
import * as inPage from "../dist/src/sites/void-cast/in-page.js";

const { siteUrl, modelUrl, walkers, actions, flags } = JSON.parse(process.argv[2]);
const VIEWPORT = { width: 1280, height: 800 };
const POLL_MS = 100;
// Ten browsers starve two cores, and a slow baseline is more use than a failed one.
const PATIENCE_MS = 120_000;
const WAYS = { left: [-900, 0], right: [900, 0], up: [0, -480], down: [0, 480] };

const emit = (event) => console.log(JSON.stringify(event));

async function ask(walker, field, content = "") {
  const messages = [{ content: `walker ${walker}` }, { content }];
  const body = JSON.stringify({ messages, format: { properties: { [field]: {} } } });
  const reply = await fetch(`${modelUrl}/api/chat`, { method: "POST", body });
  return JSON.parse((await reply.json()).message.content);
}

function canvasIn(driver) {
  const read = (script, ...args) => driver.executeScript(script, ...args);
  const until = (look) => driver.wait(look, PATIENCE_MS, undefined, POLL_MS);
  const press = (key) => driver.actions().sendKeys(key).perform();
  const afterMoving = async (move) => {
    const from = move && (await read(inPage.readView)).transform;
    await move?.();
    let previous;
    await until(async () => {
      const view = await read(inPage.readView);
      const isStill = view.transform === previous?.transform && view.url === previous.url;
      previous = view;
      return isStill && view.transform !== from;
    });
  };
  return {
    async open() {
      await driver.get(siteUrl);
      await until(async () => (await read(inPage.readLoadState)).isReady);
      await read(inPage.watchPosts);
      await afterMoving(null);
      await read(inPage.readMessages, "arrived", 0);
    },
    observe: () => read(inPage.readMessages, "visible", 8),
    async send_message({ text }) {
      await until(() => read(inPage.fillInput, text));
      const { postCount } = await read(inPage.readComposer);
      await press(Key.ENTER);
      const { body } = await until(() => read(inPage.readReply, postCount));
      await until(async () => (await read(inPage.readMessages, { id: body.id }, 1)).count);
    },
    move_around({ direction }) {
      const [x, y] = WAYS[direction];
      const at = (sign) => ({ x: 640 + (sign * x) / 2, y: 380 + (sign * y) / 2, duration: 0 });
      return afterMoving(() => driver.actions().move(at(1)).press().move(at(-1)).release().perform());
    },
    press_explore: () =>
      afterMoving(() => driver.findElement(By.css("button:has(svg.lucide-shuffle)")).click()),
    async check_new_messages() {
      await press(Key.ESCAPE);
      await read(inPage.readMessages, "arrived", 200);
    },
    async open_window({ window }) {
      await driver.findElement(By.xpath(`//nav/button[.="${window}"]`)).click();
      await until(() => read(inPage.readWindow));
      await press(Key.ESCAPE);
      await until(async () => !(await read(inPage.readWindow)));
    },
  };
}

async function walk(walker) {
  await ask(walker, "open");
  const options = new Options()
    .setChromeBinaryPath(which.sync("chromium"))
    .addArguments(...flags)
    .setPageLoadStrategy("eager");
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .forBrowser("chrome")
    .setChromeOptions(options)
    .setChromeService(new ServiceBuilder(which.sync("chromedriver")))
    .build();
  try {
    const metrics = { ...VIEWPORT, deviceScaleFactor: 1, mobile: false };
    await driver.sendDevToolsCommand("Emulation.setDeviceMetricsOverride", metrics);
    await driver.manage().setTimeouts({ script: PATIENCE_MS });
    const canvas = canvasIn(driver);
    await canvas.open();
    let view = await canvas.observe();
    emit({ event: "step", node: "observe_website", ok: true });
    for (let turn = 0; turn < actions; turn += 1) {
      await ask(walker, "thought", JSON.stringify(view));
      const choice = await ask(walker, "action", JSON.stringify(view));
      await canvas[choice.action](choice);
      view = await canvas.observe();
      emit({ event: "step", node: "execute_tool", ok: true });
    }
  } finally {
    await driver.quit();
    emit({ event: "step", node: "close_website", ok: true });
  }
  await ask(walker, "summary");
  emit({ event: "walk_end", exit_reason: "action limit" });
}

await Promise.all(
  Array.from({ length: walkers }, (_, walker) =>
    walk(walker).catch((error) => emit({ event: "step", node: "walk", ok: false, result: error.message })),
  ),
);
