import { mayWrite } from "../../config/hosts.js";
import type { WalkSpec } from "../../trace/walk-spec.js";
import type { Site } from "../site.js";
import { login } from "./tools/login.js";
import { answerDialog, back, navigate, wait } from "./tools/moving.js";
import { click, doubleClick, hover, scroll } from "./tools/pointing.js";
import { done, giveUp, reportProblem } from "./tools/telling.js";
import { press, select, type } from "./tools/typing.js";
import { WebVisit } from "./web-visit.js";

export const web: Site = {
  description: "A website that you have not seen before.",

  visit(context) {
    const { spec } = context;
    const visit = new WebVisit(context);
    const onThePage = [click, type, select, press, scroll, hover, doubleClick, back, navigate];
    if (visit.placeholders.length > 0) onThePage.push(login);
    return {
      tools: [
        ...onThePage.map((tool) => ({ ...tool(visit), isAvailable: () => visit.dialog === null })),
        wait(visit),
        answerDialog(visit),
        reportProblem(visit),
        ...(spec.goals.length > 0 ? [done, giveUp] : []),
      ],
      notes: notesFor(spec, visit.placeholders),
      open: () => visit.open(),
      observe: () => visit.observe(),
      screenshot: () => visit.screenshot(),
      pageText: () => visit.pageText(),
      close: () => visit.close(),
    };
  },
};

function notesFor({ url, writable_hosts, guards, device }: WalkSpec, placeholders: string[]): string[] {
  const isReadOnly = !mayWrite(url, writable_hosts);
  return [
    "Elements have references in brackets, such as [e3]. Point at one by its reference.",
    device === "mobile" && "You are on a phone.",
    isReadOnly && "On this visit you can only read. Nothing that you post or submit is sent.",
    guards.submits === 0 && "You may not submit forms on this visit.",
    guards.submits && `You may submit a form ${guards.submits === 1 ? "once" : `${guards.submits} times`}.`,
    !guards.leave_page && "You must stay on this page.",
    placeholders.length > 0 &&
      `You have credentials. Type ${placeholders.join(", ")} exactly so, and the real value is entered.`,
  ].filter((note) => typeof note === "string");
}
