import { z } from "zod";
import { placeholderFor } from "../../../config/credentials.js";
import type { ObservedItem } from "../../../trace/observation.js";
import { defineTool } from "../../site.js";
import { Refusal, type Tab } from "../tab.js";
import type { WebVisit } from "../web-visit.js";
import { fill } from "./typing.js";

const IDENTITY_NAMES = ["username", "email", "user", "login"];
const ASKS_IDENTITY = /user|e-?mail|login|account|identifi|benutzer|usuario|utilisateur/i;
const CONTINUES = /log ?in|sign ?in|continue|next|submit|anmelden|weiter|connexion|entrar/i;
const SECOND_STEP_MS = 3_000;

/** The fields of the login form among the items, in which either may be missing. */
function loginForm(items: readonly ObservedItem[]) {
  const usable = items.filter(({ details }) => !/disabled|readonly/.test(details?.states ?? ""));
  const password = usable.find(({ details }) => details?.type === "password");
  const fields = usable
    .slice(0, password && usable.indexOf(password))
    .filter(
      ({ kind, details }) => /textbox|combobox/.test(kind) && /^(text|email|tel)$/.test(details?.type ?? ""),
    )
    .filter(({ details }) => !password || details?.form === password.details?.form);
  const asking = fields.filter(({ text, details }) => details?.type === "email" || ASKS_IDENTITY.test(text));
  const after = (field: ObservedItem) =>
    usable
      .slice(usable.indexOf(field))
      .filter(({ kind, details }) => kind === "button" && details?.form === field.details?.form);
  // Without a password beside it, an email field may as well be a newsletter's.
  const identity = password
    ? (asking.at(-1) ?? fields.at(-1))
    : asking.find((field) => after(field).some(({ text }) => CONTINUES.test(text)));
  return { identity, password };
}

/** Presses the form's own button where Enter would not submit it. */
async function submit(tab: Tab, field: ObservedItem): Promise<void> {
  const { items } = await tab.view.snapshot();
  const following = items.slice(items.findIndex(({ ref }) => ref === field.ref));
  const buttons = following.filter(
    ({ kind, details }) => /button|clickable/.test(kind) && details?.form === field.details?.form,
  );
  const named = buttons.filter(({ text }) => CONTINUES.test(text));
  const button = [...named, ...buttons].find(({ details }) => details?.submits) ?? named[0];
  if (button) await tab.page.click((await tab.reach(button.ref)).point);
  else await tab.page.press("Enter");
  tab.hasTyped = false;
  await tab.settle();
}

export function login(visit: WebVisit) {
  const look = async () => loginForm(visit.dialog ? [] : (await visit.tab.view.snapshot()).items);

  async function enter(field: ObservedItem, names: readonly string[]): Promise<void> {
    const name = names.find((candidate) => visit.typeable.has(candidate));
    if (!name)
      throw new Refusal(
        `You have no credential named ${names[0]}. Use type with ${visit.placeholders.join(" or ")}.`,
      );
    await fill(visit, await visit.tab.reach(field.ref), placeholderFor(name));
  }

  return defineTool({
    name: "login",
    description: "fill in and submit the login form on this page with your credentials.",
    schema: z.object({}),
    handler: () =>
      visit.act(async (tab) => {
        let { identity, password } = await look();
        if (!identity && !password)
          throw new Refusal("There is no login form in view. Go to the login page first.");
        if (identity) {
          const wantsEmail = identity.details?.type === "email" || /e-?mail/i.test(identity.text);
          await enter(identity, wantsEmail ? ["email", ...IDENTITY_NAMES] : IDENTITY_NAMES);
        }
        if (password) await enter(password, ["password"]);
        tab.beginSubmit();
        if (identity && !password) {
          await submit(tab, identity);
          password =
            (await tab.page.waitFor(async () => (await look()).password, SECOND_STEP_MS)) ?? undefined;
          if (!password) throw new Refusal("You submit your name, but no password field appears.");
          await enter(password, ["password"]);
        }
        if (password) await submit(tab, password);
        return `You submit the login form.${(await look()).password ? " The page still asks for a password." : ""}`;
      }),
  });
}
