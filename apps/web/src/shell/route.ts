import { Store } from "../state/store.ts";

const VIEW_IDS = ["play", "tracker", "export"] as const;
export type ViewId = (typeof VIEW_IDS)[number];

function viewInAddress(): ViewId {
  return VIEW_IDS.find((id) => location.hash === `#${id}`) ?? "play";
}

/** Kept in the address, so that a link can lead straight to a view. */
export const chosenView = new Store(viewInAddress());

/** Whether the library covers the views of an open source. */
export const libraryShown = new Store(false);

export function showView(id: ViewId): void {
  history.replaceState(null, "", `#${id}`);
  chosenView.set(id);
  libraryShown.set(false);
}

addEventListener("hashchange", () => showView(viewInAddress()));
