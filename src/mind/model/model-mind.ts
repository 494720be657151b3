import type { Mind, Question } from "../mind.js";
import type { Model } from "./model.js";

export function modelMind(model: Model): Mind {
  const asking =
    (purpose: string) =>
    <T>({ system, prompt, format, images, signal, meter }: Question<T>) =>
      model.ask({ purpose, system, prompt, format, images, signal, meter });
  return {
    decide: asking("decide"),
    reflect: asking("reflect"),
    select: asking("select"),
    takeTurn: asking("reflect and select"),
    summarize: asking("summarize"),
  };
}
