import { spawn } from "node:child_process";
import { note } from "../io/terminal.ts";

/** None of these goes through a shell, which would read the "&" in an address. */
const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

export function openBrowser(url: string): void {
  const [program, ...args] = OPENERS[process.platform] ?? ["xdg-open"];
  const advise = (): void => note("No browser could be started. Open the address above in one.");
  // Detached, so that Ctrl-C on the server does not close the browser too.
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", advise)
    .on("exit", (code) => code && advise())
    .unref();
}
