import type { Random } from "../../persona/random.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { ToolOffer } from "../choice.js";
import type { Situation } from "../mind.js";
import type { Impression } from "./emotion.js";
import type { Profile } from "./profile.js";

/** Everything one answer may depend on. */
export interface Turn extends Situation {
  spec: WalkSpec;
  profile: Profile;
  random: Random;
}

/** One way to use a tool now. */
export interface Option {
  /** Relative to the other options; 0 rules it out. */
  weight: number;
  args: Record<string, string>;
  reasons: readonly string[];
}

/** What the offline mind knows about one kind of site. */
export interface Policy {
  /** What the view and the last successful action mean to the walker. */
  appraise(turn: Turn): Impression[];
  /** Null when the tool is of no use now. */
  consider(tool: ToolOffer, turn: Turn): Option | null;
  /** Completes "I ..." in a summary. */
  recount(action: string, count: number): string;
}
