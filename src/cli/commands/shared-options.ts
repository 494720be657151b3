import { type Command, Option } from "commander";

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  voidwalk ${line}`).join("\n")}`;
}

export function withConfigOption(command: Command): Command {
  return command.option(
    "--config <file>",
    "the project's configuration (default: config.yaml or configs/config.yaml)",
  );
}

export function withModelOption(command: Command): Command {
  return command.option("--model <provider:name>", "such as ollama:llama3.2, or offline");
}

export function siteOption(): Option {
  return new Option("--site <name>", "the kind of site: void-cast, or web for any other");
}

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** The flags that override config.yaml. */
export function withSettingOptions(command: Command): Command {
  return withConfigOption(withModelOption(command))
    .option("--max-actions <count>", "tool actions per walk")
    .option("--screenshots [yes-or-no]", "store a screenshot after every action")
    .option("--headed [yes-or-no]", "show the browser")
    .option("--vision [yes-or-no]", "show the model a screenshot with each question")
    .option("--device <name>", "desktop or mobile")
    .option(
      "--credential <name=variable>",
      "a credential, and the environment variable that holds it (repeatable)",
      collect,
    )
    .option("--allow-origin <url>", "another origin that walkers may open (repeatable)", collect);
}

/** The options of every command that walks. */
export function withWalkOptions(command: Command): Command {
  return withReporterOption(withSettingOptions(command), "ndjson");
}

export function withReporterOption(command: Command, ...more: string[]): Command {
  return command.addOption(
    new Option("--reporter <name>", "what stdout carries").choices(["list", "json", ...more]).default("list"),
  );
}
