import type { PortableSoundtrack } from "@cartune/export/portable-soundtrack";
import type { ExportSettings } from "@cartune/export/settings";
import { proxy } from "comlink";
import { useEffect, useState } from "react";
import { download } from "../controls/download.ts";
import { messageOf } from "../state/notices.ts";
import { ExporterThread } from "./exporter-thread.ts";

export type ExportState =
  | { readonly status: "idle" }
  | { readonly status: "running"; readonly fraction: number; readonly title: string }
  | {
      readonly status: "done";
      readonly name: string;
      readonly bytes: number;
      readonly warnings: readonly string[];
    }
  | { readonly status: "failed"; readonly message: string };

export interface ExportControl {
  readonly state: ExportState;
  start(numbers: readonly number[], settings: ExportSettings): void;
  cancel(): void;
}

/** Runs an export in a worker, and hands what it made to the browser's downloads. */
export function useExport(soundtrack: PortableSoundtrack): ExportControl {
  const [thread] = useState(() => new ExporterThread());
  const [state, setState] = useState<ExportState>({ status: "idle" });
  useEffect(() => () => thread.close(), [thread]);

  // Progress travels by a channel of its own, and may arrive after the end.
  const report = (fraction: number, title: string): void =>
    setState((now) => (now.status === "running" ? { ...now, fraction, title } : now));

  async function run(numbers: readonly number[], settings: ExportSettings): Promise<void> {
    setState({ status: "running", fraction: 0, title: "" });
    try {
      const { name, blob, warnings } = await thread.run((exporter) =>
        exporter.download(soundtrack, numbers, settings, proxy(report)),
      );
      download(blob, name);
      setState({ status: "done", name, bytes: blob.size, warnings });
    } catch (error) {
      setState({ status: "failed", message: messageOf(error) });
    }
  }

  return {
    state,
    start: (numbers, settings) => void run(numbers, settings),
    cancel() {
      thread.cancel();
      setState({ status: "idle" });
    },
  };
}
