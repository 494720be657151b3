import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { messageOf, UsageError } from "../../config/errors.js";
import { packagePath } from "../../config/package.js";
import { projectFile } from "../../config/settings.js";
import { print } from "../output.js";

/** Copies, so that the lines that name them resolve offline and on a colleague's machine. */
const SCHEMAS = "configs/schemas";

export function init(typedFolder: string, { force = false }: { force?: boolean }): void {
  const folder = resolve(typedFolder);
  const outcomes = starterFiles(folder).map(([file, content]) => ({
    name: relative(process.cwd(), file),
    isWritten: (force || !existsSync(file)) && write(file, content, force),
  }));
  print(outcomes.map(({ name, isWritten }) => `${isWritten ? "wrote" : "kept "}  ${name}`).join("\n"));
  if (outcomes.some(({ isWritten }) => !isWritten))
    print("\nAdd --force to overwrite the files that were kept.");
  const where = folder === process.cwd() ? "" : ` in ${typedFolder}`;
  print(`\nNext${where}: edit config.yaml, copy .env.example to .env for keys, and run: voidwalk doctor`);
}

function starterFiles(folder: string): [file: string, content: string][] {
  const shipped = (name: string) => readFileSync(packagePath(name), "utf8");
  const withSchema = (file: string, schema: string, content: string): [string, string] => {
    const path = relative(dirname(file), join(folder, SCHEMAS, `${schema}.schema.json`));
    return [file, `# yaml-language-server: $schema=${path}\n${content}`];
  };
  // A new config.yaml would hide one that lies in configs/.
  const setting = (name: string, schema: string) =>
    withSchema(projectFile(name, folder) ?? join(folder, name), schema, shipped(`configs/${name}`));
  const example = (name: string, schema: string) => withSchema(join(folder, name), schema, shipped(name));
  const persona = shipped("configs/personas/first-time-visitor.yaml")
    .replace(/^id: .*/m, "id: my-visitor")
    .replace(/^name: .*/m, "name: Robin");
  return [
    setting("config.yaml", "config"),
    setting("persona_config.yaml", "persona-config"),
    [join(folder, ".env.example"), shipped(".env.example")],
    withSchema(join(folder, "configs/personas/my-visitor.yaml"), "persona", persona),
    example("configs/plans/first-visit.yaml", "plan"),
    example("configs/studies/hostile-canvas.yaml", "study"),
    example("configs/campaigns/example.yaml", "campaign"),
    ...readdirSync(packagePath("schemas")).map((name): [string, string] => [
      join(folder, SCHEMAS, name),
      shipped(`schemas/${name}`),
    ]),
  ];
}

function write(file: string, content: string, force: boolean): true {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { flag: force ? "w" : "wx" });
    return true;
  } catch (cause) {
    const problem = `Cannot write ${file}: ${messageOf(cause)}.`;
    throw new UsageError("folder_unwritable", `${problem} Name a folder that you may write to.`, { cause });
  }
}
