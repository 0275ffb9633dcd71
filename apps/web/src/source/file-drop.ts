import { notifyError } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { openPickedFiles } from "./picked-files.ts";

/** Whether files are being dragged over the page. */
export const filesHovering = new Store(false);

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** Opens files that are dropped anywhere on the page. */
export function acceptDroppedFiles(): void {
  // Each element that the pointer crosses reports an entry and a leaving of its own.
  let depth = 0;
  const hover = (next: number): void => filesHovering.set((depth = Math.max(0, next)) > 0);
  addEventListener("dragenter", (event) => carriesFiles(event) && hover(depth + 1));
  addEventListener("dragleave", () => hover(depth - 1));
  addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    hover(0);
    if (!carriesFiles(event)) return;
    event.preventDefault();
    openPickedFiles([...(event.dataTransfer?.files ?? [])]).catch(notifyError);
  });
}
