import { createRequire } from "node:module";

/** The part of jStat in use; it ships no types. */
interface JStat {
  ibeta(x: number, a: number, b: number): number;
  combinationln(n: number, k: number): number;
  studentt: { inv(p: number, df: number): number };
  normal: {
    cdf(x: number, mean: number, sd: number): number;
    inv(p: number, mean: number, sd: number): number;
  };
}

const jStat: JStat = createRequire(import.meta.url)("jstat");

export const tQuantile = (p: number, df: number): number => jStat.studentt.inv(p, df);

export const zQuantile = (p: number): number => jStat.normal.inv(p, 0, 1);

/** Taken from the beta function, as 1 - cdf would round a small p to zero. */
export const tTwoSided = (t: number, df: number): number => jStat.ibeta(df / (df + t * t), df / 2, 0.5);

export const zTwoSided = (z: number): number => Math.min(1, 2 * jStat.normal.cdf(-Math.abs(z), 0, 1));

/** The chance of at most `heads` in `tosses` of a fair coin, for heads < tosses. */
export const fairCoinCdf = (heads: number, tosses: number): number =>
  jStat.ibeta(0.5, tosses - heads, heads + 1);

export const logChoose = (n: number, k: number): number => jStat.combinationln(n, k);
