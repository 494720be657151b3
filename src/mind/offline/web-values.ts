import type { ObservedItem } from "../../trace/observation.js";
import type { Turn } from "./policy.js";

const BY_TYPE: Readonly<Record<string, string>> = {
  password: "Walk-the-void-42",
  tel: "2025550142",
  url: "https://example.com",
  number: "2",
  date: "2030-06-15",
  time: "14:30",
  "datetime-local": "2030-06-15T14:30",
  month: "2030-06",
  week: "2030-W24",
};

/** What a person might put in a field. Addresses and numbers come from ranges reserved for examples. */
export function plausibleValue(
  { text, kind, details }: ObservedItem,
  { spec, observation, random }: Turn,
): string {
  const { name } = spec.persona;
  const type = details?.type ?? "";
  const handle =
    name
      .normalize("NFD")
      .toLowerCase()
      .replace(/[^a-z]/g, "") || "walker";
  if (type === "email" || /e-?mail/i.test(text)) return `${handle}@example.com`;
  const wordsInView = (observation?.items ?? []).flatMap((item) => item.text.match(/\p{L}{4,}/gu) ?? []);
  const byLabel: [RegExp, string][] = [
    [/search|find|query|filter/i, random.pick([...wordsInView, "help"])],
    [/phone|mobile/i, "2025550142"],
    [/zip|post(al)? ?code/i, "12345"],
    [/quantity|amount|number|\bage\b/i, "2"],
    [/user/i, handle],
    [/name/i, name],
    [/address|street/i, "12 Example Street"],
    [/city|town/i, "Springfield"],
    [/code|coupon/i, "WELCOME10"],
  ];
  const label = kind === "searchbox" ? "search" : text;
  return (
    BY_TYPE[type] ??
    byLabel.find(([pattern]) => pattern.test(label))?.[1] ??
    random.pick(["Just having a look", "A note for later", `Hello from ${name}`])
  );
}
