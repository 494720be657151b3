import type { Overview } from "../../api.js";
import { useAddress } from "../data/address.js";
import { counted, number } from "../data/format.js";
import { Model } from "./marks.js";

/** Says how much of a page's figures comes from offline rules, so that they never pass for a model's. */
export function OfflineShare({ sessions, offline_sessions }: Overview) {
  const { change } = useAddress();
  if (offline_sessions === 0) return null;
  const isMixed = offline_sessions < sessions;
  return (
    <p className="offline-share note">
      <Model model="offline" />
      {number(offline_sessions)} of {counted(sessions, "session")} ran without a model.
      {isMixed && (
        <button type="button" className="plain" onClick={() => change({ mind: "model" })}>
          Hide them
        </button>
      )}
    </p>
  );
}
