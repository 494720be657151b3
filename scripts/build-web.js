// Builds the dashboard's pages, with the licences of the libraries and fonts bundled into them.

// True from the versions that Vite needs. On older ones its import ends in a syntax error.
if (!process.features.require_module) {
  console.error(
    `Building the dashboard needs Node 20.19, or 22.12 and later, and this is ${process.versions.node}. ` +
      "Install a current Node from nodejs.org, delete node_modules, and run the command again.",
  );
  process.exit(2);
}

const { build } = await import("vite");
await build({ root: "dashboard/web", logLevel: "warn", build: { license: { fileName: "licenses.md" } } });
