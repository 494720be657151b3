import { expect, test } from "vitest";
import { servePages, sharedBrowser } from "../support/pages.js";
import { visiting } from "./web-visitor.js";

const browser = sharedBrowser();
const OUT = '<p id="out"></p>';

test("the snapshot gives the language, headings, text and states, and every kind of control works", async () => {
  const v = await visiting(
    browser,
    `<html lang="de"><title>Laden</title><h1>Kasse</h1><p>Hello <b>there</b> [e1]</p><p hidden>Unseen</p>
    <label>Size <select onchange="out.append(this.value)"><option>S<option value="big">Large</select></label>
    <div contenteditable aria-label="Notes">old</div><label>Day <input type="date"></label>
    <input id="gift" type="checkbox" hidden><label for="gift">Gift</label><button disabled>Pay</button>
    <button onclick="out.append(' icon')"><i class="fa fa-star"></i></button><div id="card">Card</div>
    <ul>${["Tea", "Jam"].map((name) => `<li>${name} <button onclick="out.append(' ${name}')">Add</button>`).join("")}</ul>
    ${OUT}<script>card.addEventListener("click", () => out.append(" card"))</script>`,
  );
  expect(v.seen).toMatchObject({ title: "Laden", language: "de" });
  expect(v.seen.text).toContain("# Kasse\nHello there (e1)\n");
  expect(v.seen.text).toContain('button "Add" in "Jam"');
  expect(v.seen.text).not.toContain("Unseen");
  expect((await v.use("select", { ref: v.ref("Size"), text: "XL" })).text).toContain("S | Large");
  await v.use("select", { ref: v.ref("Size"), text: "large" });
  await v.type("Notes", "新しい note");
  await v.type("Day", "2030-01-02");
  for (const name of ["Gift", "star", "Card"]) await v.click(name);
  await v.click("Add", "Jam");
  expect(await v.click("Pay")).toMatchObject({ ok: false, text: expect.stringContaining("disabled") });
  for (const shown of ["big icon card Jam", '= "新しい note"', '= "2030-01-02"', 'checkbox "Gift" (checked)'])
    expect(v.seen.text).toContain(shown);
  expect(v.findings()).toEqual([]);
});

test("dialogs are shown and answered, and a new tab is entered and left", async () => {
  const v = await visiting(browser, {
    "/": `<button onclick="alert('Hi'); out.append(confirm('Sure?'), prompt('Name?'))">Ask</button>
      <a href="/other" target="_blank">Other</a>${OUT}`,
    "/other": "<h1>Second tab</h1>",
  });
  const ask = v.ref("Ask");
  expect((await v.click("Ask")).text).toContain('A dialog opens: "Hi"');
  expect((await v.use("click", { ref: ask })).text).toContain("answer_dialog");
  await v.use("answer_dialog", { answer: "accept" });
  expect(v.seen.text).toContain("Sure?");
  await v.use("answer_dialog", { answer: "dismiss" });
  await v.use("answer_dialog", { answer: "accept", text: "Mia" });
  expect(v.seen.text).toContain("falseMia");
  expect((await v.click("Other")).text).toContain("new tab");
  expect(v.seen.text).toContain("# Second tab");
  await v.use("back");
  expect(v.ref("Ask")).toBe(ask);
  expect((await v.use("back")).ok).toBe(false);
});

test("shadow roots, slots and frames of any origin are read and worked", async () => {
  const inner = (name) =>
    `<button onclick="this.after('${name} pressed')">${name}</button><input aria-label="${name} field">`;
  const foreign = await servePages({ "/": inner("Foreign") });
  const v = await visiting(
    browser,
    {
      "/": `<div><template shadowrootmode="open"><button onclick="this.after('Shadow pressed')"><slot></slot></button></template>Slotted</div>
        <iframe src="/inner"></iframe><div style="height: 1500px"></div><iframe src="${foreign.url.replace("127.0.0.1", "localhost")}"></iframe>`,
      "/inner": inner("Own"),
    },
    { credentials: { password: "s3cret-value" } },
  );
  for (const name of ["Slotted", "Own", "Foreign"]) expect(await v.click(name)).toMatchObject({ ok: true });
  expect(await v.visit.pageText()).toMatch(/Shadow pressed.*Own pressed.*Foreign pressed/s);
  expect((await v.type("Foreign field", "{{password}}")).text).toContain("only on the site itself");
  await v.type("Foreign field", "plain");
  await v.type("Own field", "{{password}}");
  expect(v.seen.items.flatMap(({ details }) => details.value ?? [])).toEqual(["{{password}}", "plain"]);
});

test("a covered or stale element is never clicked, and neither is another in its place", async () => {
  const v = await visiting(
    browser,
    {
      "/": `<div id="list"><button onclick="out.append('bought')">Buy</button></div>${OUT}
      <button onclick="list.innerHTML += ''; reused.textContent = 'Drop'">Render</button>
      <button onclick="out.append('bought')" id="reused">Keep</button>
      <div style="position: fixed; inset: 0">We use cookies <button onclick="this.parentNode.remove()">Accept</button></div>`,
    },
    { device: "mobile" },
  );
  const [buy, accept] = [v.ref("Buy"), v.ref("Accept")];
  expect((await v.click("Buy")).text).toContain(`covered by "We use cookies Accept", which has [${accept}]`);
  await v.click("Accept");
  // The page changes after the walker's last look, as it may while a model thinks.
  const click = v.visit.tools.find(({ name }) => name === "click");
  await click.handler({ ref: v.ref("Render") });
  expect((await v.click("Keep")).text).toContain("no longer there");
  expect(await v.use("click", { ref: buy })).toMatchObject({
    ok: false,
    text: expect.stringContaining("no longer there"),
  });
  expect(v.seen.text).not.toContain("bought");
  const before = v.seen.items.map(({ ref }) => ref);
  await v.use("navigate", { url: "/?again" });
  expect(v.seen.items.filter(({ ref }) => before.includes(ref))).toEqual([]);
  expect((await v.use("click", { ref: before[0] })).ok).toBe(false);
});

test("late content is waited for, on a page that never goes idle", async () => {
  const v = await visiting(browser, {
    "/": `<button onclick="fetch('/slow').then(() => { out.append('Arrived'); setTimeout(() => out.append(' Later'), 900) })">Load</button>
      <button onclick="new EventSource('/stream'); setInterval(() => out.title = Date.now(), 50); out.append(' Live')">Stream</button>${OUT}`,
    "/slow": (_request, response) => setTimeout(() => response.end(), 400),
    "/stream": (_request, response) =>
      response.writeHead(200, { "content-type": "text/event-stream" }).write("\n"),
  });
  await v.click("Load");
  expect(v.seen.text).toContain("Arrived");
  await v.use("wait");
  expect(v.seen.text).toContain("Later");
  expect((await v.click("Stream")).ok).toBe(true);
  expect(v.seen.text).toContain("Live");
});

test("a page of 10,000 elements gives a bounded snapshot that scrolling moves without a gap", async () => {
  const v = await visiting(
    browser,
    Array.from({ length: 10_000 }, (_, n) => `<button>B${n}</button>`).join(""),
  );
  const numbers = () => v.seen.items.map(({ text }) => Number(text.slice(1)));
  expect(v.seen.text.length).toBeLessThan(6_000);
  expect(v.seen.text).toMatch(/\(9\d{3} more lines below/);
  const last = numbers().at(-1);
  await v.use("scroll", { direction: "down" });
  expect(v.seen.text).toContain("more lines above");
  expect(numbers()).toContain(last + 1);
  expect(await v.visit.pageText()).toContain("B9999");
});

test("a dead click, a page that never loads and a failed navigation are results", async () => {
  const v = await visiting(
    browser,
    {
      "/": `<button>Dead</button><button onclick="field.focus()">Focus</button><input id="field">
        <button onclick="location = '/never'">Hang</button><button onclick="location = '/reset'">Break</button>`,
      "/never": () => {},
      "/reset": (request) => request.socket.destroy(),
    },
    { limits: { wait_seconds: 2 } },
  );
  expect((await v.click("Dead")).text).toContain("Nothing happens");
  await v.click("Focus");
  expect(await v.click("Hang")).toMatchObject({ ok: false, text: expect.stringContaining("did not load") });
  expect(v.findings()).toEqual(['dead click: button "Dead"', "page never loads: /never"]);
  expect(await v.click("Break")).toMatchObject({
    ok: false,
    text: expect.stringContaining("could not be loaded"),
  });
  expect(v.seen.url).toBe(`${v.server.url}/reset`);
  await v.use("back");
  expect(v.seen.text).toContain("Dead");
});
