import { REACH } from "./position.js";

const MODULUS = 2 ** 31 - 1;

/** A source of places to jump to. With a seed, a whole number from 1, each page load gets the same ones. */
export function destinations(seed) {
  let state = seed;
  const seeded = () => {
    state = (state * 48_271) % MODULUS;
    return state / MODULUS;
  };
  const draw = seed ? seeded : Math.random;
  const coordinate = () => Math.round((draw() * 2 - 1) * REACH);
  return () => ({ x: coordinate(), y: coordinate() });
}
