import { z } from "zod";
import { credentialsSchema } from "./credentials.js";
import { hostEntry, webUrl } from "./hosts.js";
import { llmConfigSchema } from "./model-spec.js";
import { section } from "./read-yaml.js";
import { filledText, oneOf, positiveNumber, text, wholeNumber, yesNo } from "./scalars.js";

export const SITE_NAMES = ["void-cast", "web"] as const;

const wording = (on_success: string, on_fail: string) =>
  section({ on_success: text.default(on_success), on_fail: text.default(on_fail) }).prefault({});

// Steps that void-walker's files also word. They load, and walkers are not told of them.
const unusedWording = section({ on_success: text.optional(), on_fail: text.optional() }).optional();

const statusConfigSchema = section({
  open_site: wording("The site opens.", "The site did not open."),
  close_browser: wording("You close the page.", "The page would not close."),
  send_message: wording("Your message is on the canvas.", "Your message was not sent."),
  press_explore: wording("The view jumps to another place.", "The view did not jump."),
  move_around: wording("You drag the view along.", "The view did not move."),
  press_share: wording("You send your friend a link to this place.", "Your invite was not delivered."),
  interact_with_modal: wording("You open the window, read it and close it.", "The window did not open."),
  configure_chrome: unusedWording,
  input_message: unusedWording,
  press_submit: unusedWording,
  clear_input: unusedWording,
  validate_cast_input: unusedWording,
  read_visible_messages: unusedWording,
  check_available_modals: unusedWording,
  open_modal: unusedWording,
  close_modal: unusedWording,
  read_modal_content: unusedWording,
});

const MINUTES_IN_A_WEEK = 10_080;

export const BROWSER_LIMITS = { walkers_per_browser: 25, walks_per_browser: 100 };

export const configSchema = section({
  llm_config: llmConfigSchema.prefault({}),
  walkers_config: section({
    action_limit: wholeNumber(1, 100_000).default(12),
    time_limit: positiveNumber(MINUTES_IN_A_WEEK).default(15),
    active_walkers_limit: wholeNumber(1).default(10),
    total_walkers_limit: wholeNumber(1).default(100),
    friends_limit: wholeNumber(0).default(1),
    screenshots: yesNo.default(false),
    verbose: yesNo.default(false),
  }).prefault({}),
  budget_config: section({
    walk_cost_limit: positiveNumber().default(0.5),
    run_cost_limit: positiveNumber().default(5),
    walk_token_limit: wholeNumber(1).default(500_000),
    run_token_limit: wholeNumber(1).default(10_000_000),
  }).prefault({}),
  browser_config: section({
    browser_path: text.optional(),
    driver_path: text.optional(),
    headed: yesNo.default(false),
    walkers_per_browser: wholeNumber(1).default(BROWSER_LIMITS.walkers_per_browser),
    walks_per_browser: wholeNumber(1).default(BROWSER_LIMITS.walks_per_browser),
  }).prefault({}),
  web_config: section({
    allowed_origins: z
      .array(
        webUrl.transform((url) => new URL(url).origin),
        { error: "must be a list, such as [https://login.example.org]" },
      )
      .default([]),
    allow_downloads: yesNo.default(false),
    credentials: credentialsSchema.default({}),
    device: oneOf(["desktop", "mobile"]).default("desktop"),
    /** Unset, it is on for the QA commands and off otherwise. */
    accessibility: yesNo.optional(),
  }).prefault({}),
  webhook_config: section({
    /** Unset, it follows from the address. */
    format: oneOf(["slack", "json"]).optional(),
    on: oneOf(["end", "failure"]).default("end"),
  }).prefault({}),
  /** Modules that each export a site, by name. */
  sites: z
    .record(z.string().regex(/^[a-z][a-z\d_-]*$/), filledText, {
      error: "must hold `name: path` lines, with names in lower case",
    })
    .default({}),
  site: filledText.transform((name) => name.toLowerCase()).default("void-cast"),
  root_url: webUrl.optional(),
  site_description: text.default(""),
  wait_timeout: positiveNumber(600).default(20),
  writable_hosts: z.array(hostEntry, { error: "must be a list, such as [example.org]" }).default([]),
  writes_per_minute: wholeNumber(0).optional(),
  status_config: statusConfigSchema.prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type StatusConfig = Config["status_config"];
