import dns from "node:dns";
import { chmodSync, existsSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkDatabase } from "../../src/cli/actions/doctor/database.js";
import { examine } from "../../src/cli/actions/doctor/examine.js";
import { startSandbox } from "../../src/sandbox/server.js";
import { startStandIn } from "../support/stand-in/index.js";
import { workspace } from "../support/workspace.js";

const byName = (checks) =>
  Object.fromEntries(checks.map(({ name, status, message }) => [name, `${status}: ${message}`]));

async function servers() {
  const [model, site] = await Promise.all([startStandIn("groq"), startSandbox()]);
  onTestFinished(async () => void (await Promise.all([model.close(), site.close()])));
  return { model, site };
}

test("a sound setup passes, and nothing is migrated or created", async () => {
  const { model, site } = await servers();
  const space = await workspace({ config: { llm_config: model.llmConfig }, env: model.env });
  const checks = await examine({ url: site.url }, space.folder, space.env);
  expect(checks.map(({ name, status }) => `${name} ${status}`).join(", "), JSON.stringify(checks)).toBe(
    "node ok, config ok, browser ok, driver ok, launch ok, database ok, migrations warn, model ok, target ok",
  );
  expect(byName(checks).target).toMatch(/takes it for a void-cast.*--site web/);
  expect(await space.sql("select from pg_tables where schemaname = 'public'")).toEqual([]);
  expect(existsSync(space.home)).toBe(false);
  await space.migrated();
  expect(byName(await checkDatabase(space.settings())).migrations).toBe("ok: None is pending.");
});

test("each failure has a remedy, and no secret is shown", async () => {
  const { model, site } = await servers();
  const space = await workspace({ config: { llm_config: model.llmConfig } });
  const program = (name, version) => {
    const file = space.write(name, `#!/bin/sh\necho ${version}`);
    chmodSync(file, 0o755);
    return file;
  };
  const checks = await examine({ url: `${site.url}/api/absent?token=hush` }, space.folder, {
    ...space.env,
    VOIDWALK_BROWSER: program("browser", "Chromium 140.0.1.2"),
    VOIDWALK_DRIVER: program("driver", "ChromeDriver 139.0.1.2"),
    DATABASE_URL: Object.assign(new URL(space.env.DATABASE_URL), { password: "hush" }).href,
    GROQ_API_KEY: "hush-0123456789",
  });
  expect(byName(checks)).toMatchObject({
    launch: expect.stringMatching(/^fail: .*140 .*139. Install a matching pair/),
    database: expect.stringMatching(/^fail: .*Correct the user and password/),
    migrations: expect.stringMatching(/^skip/),
    model: expect.stringMatching(/^fail: .*GROQ_API_KEY/s),
    target: expect.stringMatching(/^fail: .*404. Start the site/),
  });
  expect(JSON.stringify(checks)).not.toContain("hush");
});

test("with a broken config the command still reports, and exits with 1", async () => {
  const space = await workspace({ config: "wait_timout: 3", embedded: true });
  const { code, json } = await space.cli(["doctor", "--reporter", "json"]);
  expect([code, json().ok]).toEqual([1, false]);
  expect(byName(json().checks)).toMatchObject({
    config: expect.stringContaining("Did you mean wait_timeout?"),
    database: expect.stringMatching(/^ok: The first run creates/),
  });
  expect(existsSync(space.home)).toBe(false);
});

test("another application's database, and a host that only Compose resolves, are explained", async () => {
  const space = await workspace();
  await space.sql("create table sessions (token text)");
  expect(byName(await checkDatabase(space.settings())).migrations).toMatch(/^fail: .*is not voidwalk's/);

  const unknown = Object.assign(new Error("getaddrinfo ENOTFOUND db"), { code: "ENOTFOUND" });
  const lookup = vi
    .spyOn(dns, "lookup")
    .mockImplementation((_host, _options, done) => process.nextTick(done, unknown));
  onTestFinished(() => lookup.mockRestore());
  const { database } = byName(await checkDatabase({ home: space.home, env: { DB_HOST: "db" } }));
  expect(database).toMatch(/^fail: .*only inside its Compose network/);
});
