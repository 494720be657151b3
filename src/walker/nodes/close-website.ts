import type { WalkerNode } from "../recorded.js";

export const closeWebsite: WalkerNode = async (state, walk, record) => {
  try {
    await walk.errand.beforeClose?.(state, walk);
  } finally {
    const { ok, text } = await walk.visit.close();
    record.ok = ok;
    record.result = text;
  }
  return {};
};
