import fc from "fast-check";

// Tests reach only servers they started, whatever the developer's shell holds.
const FOREIGN =
  /^(DATABASE_URL|DB_|PG|ACTIONS_LIMIT|VOIDWALK_(?!BROWSER|DRIVER)|SELENIUM_|OLLAMA_|GOOGLE_|GEMINI_|GROQ_|DEEPSEEK_|ANTHROPIC_|OPENAI_|AZURE_|OPENROUTER_|LANGSMITH_|LANGCHAIN_|MAKE|MFLAGS|(HTTPS?|ALL)_PROXY)/i;
for (const name of Object.keys(process.env)) {
  if (FOREIGN.test(name)) delete process.env[name];
}
process.env.XDG_CONFIG_HOME = "/nonexistent";

fc.configureGlobal({ seed: 20261220, numRuns: 200 });
