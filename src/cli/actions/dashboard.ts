import { startDashboard } from "../../../dashboard/server/server.js";
import { parseSetting } from "../../config/environment.js";
import { filledText, wholeNumber } from "../../config/scalars.js";
import { loadSettings } from "../../config/settings.js";
import { untilInterrupted } from "../interrupts.js";
import { notify, print } from "../output.js";

export async function dashboard(flags: { port: string; host: string }): Promise<void> {
  const settings = loadSettings({ needsModel: false });
  const token = settings.env.VOIDWALK_DASHBOARD_TOKEN;
  const { url, close } = await startDashboard({
    settings,
    port: parseSetting("--port", flags.port, wholeNumber(0, 65_535)),
    host: parseSetting("--host", flags.host, filledText),
    token,
    notify,
  });
  const interrupted = untilInterrupted();
  print(url);
  const entry = token ? " Open it once with ?token= and the value of VOIDWALK_DASHBOARD_TOKEN." : "";
  notify(`The dashboard is up.${entry} Ctrl-C stops it.`);
  await interrupted;
  await close();
}
