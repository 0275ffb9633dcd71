import { fileURLToPath } from "node:url";
import { UsageError } from "../io/failure.ts";
import { note, print } from "../io/terminal.ts";
import type { PlayOptions } from "./command.ts";
import { openBrowser } from "./open-browser.ts";
import { startServer } from "./server.ts";

/** From the built command in dist/node. */
const BUILT_APP = "../web";

export async function play(path: string | undefined, options: PlayOptions): Promise<void> {
  const fileFlag = (["watch", "region", "patch", "entry"] as const).find(
    (flag) => options[flag] !== undefined,
  );
  if (path === undefined && fileFlag) throw new UsageError(`--${fileFlag} needs a file to play.`);

  const { url } = await startServer(fileURLToPath(new URL(BUILT_APP, import.meta.url)), path, options);
  print(url);
  note(`${options.watch ? `Watching ${path}. ` : ""}Press Ctrl-C to stop.`);
  if (options.open) openBrowser(url);
}
