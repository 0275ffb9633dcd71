import { askBeforeLeaving } from "../../shell/leaving.ts";
import { dismiss, notify } from "../../state/notices.ts";
import type { Notice } from "../../state/notices.ts";
import type { ProgressKeeper } from "./progress-keeper.ts";

/**
 * Tells the player whenever the battery save is not being stored. A warning outlasts its game, so the save
 * can still be downloaded after another has been opened.
 */
export function warnOfUnstoredSaves(
  keeper: ProgressKeeper,
  title: string,
  downloadSave: (data: Uint8Array) => void,
): void {
  let warning: Notice | null = null;
  let allowLeaving: (() => void) | undefined;

  keeper.status.subscribe(() => {
    const status = keeper.status.get();
    if (warning) dismiss(warning);
    allowLeaving?.();
    if (status.kind === "stored") {
      // Otherwise the browser may clear the storage when the disk gets full.
      if (isSecureContext) void navigator.storage.persist();
    } else if (status.kind === "other-tab") {
      const text = `Another tab has saved ${title} since this one started. This tab's save is kept as a spare copy, under Saves.`;
      warning = notify("warning", text, { label: "Use this tab's save", run: () => keeper.takeOver() });
    } else if (status.kind === "failing") {
      allowLeaving = askBeforeLeaving();
      const run = (): void => {
        if (keeper.battery) downloadSave(keeper.battery);
      };
      const text = `The save of ${title} is not being stored: ${status.reason}. Download it before you leave.`;
      warning = notify("error", text, { label: "Download the save", run, staysAfter: true });
    }
  });
}
