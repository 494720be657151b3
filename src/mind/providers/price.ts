import { calcPrice } from "@pydantic/genai-prices";
import type { Backend } from "../model/backend.js";

/** List prices from the bundled table: those of the host if it is a known one, or else the provider's. */
export function listPrice(providerId: string, model: string, providerApiUrl: string): Backend["price"] {
  return ({ input, output, cached }) => {
    const usage = { input_tokens: input, output_tokens: output, cache_read_tokens: cached };
    const price = calcPrice(usage, model, { providerApiUrl }) ?? calcPrice(usage, model, { providerId });
    return price?.total_price ?? null;
  };
}
