import type { AgreementCell } from "../../store/findings/detail.js";

/** Personas down, models across. A cell is empty where that persona never walked with that model. */
export function agreementMatrix(cells: readonly AgreementCell[]): { header: string[]; rows: string[][] } {
  const models = [...new Set(cells.map(({ model }) => model))].sort();
  const rows = [...new Set(cells.map(({ persona }) => persona))].map((persona) => [
    persona,
    ...models.map((model) => {
      const cell = cells.find((one) => one.persona === persona && one.model === model);
      return cell ? `${cell.saw} of ${cell.walks}` : "";
    }),
  ]);
  return { header: ["Persona", ...models], rows };
}
