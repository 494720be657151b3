import { z } from "zod";
import type { BidiSocket } from "./bidi.js";

const targetsSchema = z.object({
  result: z.object({ targetInfos: z.array(z.object({ targetId: z.string(), title: z.string() })) }),
});
const attachedSchema = z.object({ result: z.object({ sessionId: z.string() }) });

/**
 * The driver translates BiDi in a tab of its own, which prints every message on a page that nobody sees. Painting
 * that log costs more than most commands do. With no document, it prints nothing.
 */
export async function quietMapper(devTools: BidiSocket): Promise<void> {
  const send = (method: string, params: object) => devTools.send({ method, params });
  const targets = targetsSchema.safeParse(await send("Target.getTargets", {})).data;
  for (const { targetId, title } of targets?.result.targetInfos ?? []) {
    if (!/BiDi.*Mapper/i.test(title)) continue;
    const attached = attachedSchema.safeParse(await send("Target.attachToTarget", { targetId })).data;
    const params = { expression: "document.documentElement?.remove()" };
    const message = JSON.stringify({ id: 1, method: "Runtime.evaluate", params });
    if (attached) await send("Target.sendMessageToTarget", { ...attached.result, message });
  }
}
