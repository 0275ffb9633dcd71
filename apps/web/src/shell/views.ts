import type { ComponentType } from "react";
import type { Source } from "../source/source.ts";
import { onDemand } from "./on-demand.tsx";
import type { ViewId } from "./route.ts";

/** A view is mounted when it is first shown, and stays mounted until another source is opened. */
export interface ViewProps {
  source: Source;
  /** False while it is hidden behind another view: it should then make no sound and take no keys. */
  active: boolean;
}

interface View {
  readonly id: ViewId;
  readonly label: string;
  readonly Component: ComponentType<ViewProps>;
}

export const VIEWS: readonly View[] = [
  {
    id: "play",
    label: "Play",
    Component: onDemand(async () => (await import("../play/play-view.tsx")).PlayView),
  },
  {
    id: "tracker",
    label: "Tracker",
    Component: onDemand(async () => (await import("../tracker/tracker-view.tsx")).TrackerView),
  },
  {
    id: "export",
    label: "Export",
    Component: onDemand(async () => (await import("../export/export-view.tsx")).ExportView),
  },
];
