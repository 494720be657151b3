import { UsageError } from "../../config/errors.js";
import { isLoopback, mayWrite } from "../../config/hosts.js";
import type { Config } from "../../config/schema.js";
import type { Campaign } from "../campaign.js";

function addressesOf({ url, compose }: Campaign): string[] {
  return [url, compose?.url].filter((address) => address !== undefined);
}

export function checkWritable(campaign: Campaign, config: Config): void {
  const closed = addressesOf(campaign).find((url) => !mayWrite(url, config.writable_hosts));
  if (closed) {
    const { host } = new URL(closed);
    throw new UsageError(
      "host_not_writable",
      `Nothing may be posted to ${host}. If the site is yours, add ${host} to writable_hosts in config.yaml.`,
    );
  }
  if (campaign.site === "web" && config.llm_config.model_type === "offline")
    throw new UsageError(
      "model_needed",
      "On the site web, a model follows the posting instruction. Pass --model, or set model in the campaign file.",
    );
}

/** `models` are those that wrote, or will write, what is to be posted. */
export function checkOfflineText(campaign: Campaign, models: readonly string[], isAllowed = false): void {
  const remote = addressesOf(campaign).find((url) => !isLoopback(new URL(url).hostname));
  if (!remote || isAllowed || !models.includes("offline")) return;
  throw new UsageError(
    "offline_text",
    `Offline text is made of stock phrases, and ${new URL(remote).host} is not on this machine. ` +
      "Write with a model and reject the offline drafts, or pass --allow-offline-text.",
  );
}
