// Builds the dashboard's pages, with the licences of the libraries and fonts bundled into them.
import { build } from "vite";

await build({ root: "dashboard/web", logLevel: "warn", build: { license: { fileName: "licenses.md" } } });
