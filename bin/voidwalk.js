#!/usr/bin/env node
import { existsSync } from "node:fs";

const entry = new URL("../dist/src/cli/main.js", import.meta.url);
if (!existsSync(entry)) {
  console.error(
    "voidwalk has not been built. In a checkout, run `make build`. Elsewhere, install its packed tarball.",
  );
  process.exit(2);
}
const { main } = await import(entry);
await main(process.argv);
