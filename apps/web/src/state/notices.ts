import { Store } from "./store.ts";

export interface Notice {
  readonly kind: "info" | "warning" | "error";
  /** Also what tells notices apart: the same text is shown once. */
  readonly text: string;
  readonly action?: {
    readonly label: string;
    run(): void;
    /** Whether the notice still holds once this has been done. */
    readonly staysAfter?: boolean;
  };
}

const INFO_MILLISECONDS = 4000;
const MOST_SHOWN = 4;

export const notices = new Store<readonly Notice[]>([]);

/** Information goes away by itself; warnings and errors stay until they are dismissed. */
export function notify(kind: Notice["kind"], text: string, action?: Notice["action"]): Notice {
  const notice = { kind, text, action };
  const others = notices.get().filter((other) => other.text !== text && other.kind !== "info");
  notices.set([...others, notice].slice(-MOST_SHOWN));
  if (kind === "info") setTimeout(() => dismiss(notice), INFO_MILLISECONDS);
  return notice;
}

export function notifyError(error: unknown): void {
  notify("error", messageOf(error));
}

export function dismiss(notice: Notice): void {
  notices.set(notices.get().filter((other) => other !== notice));
}

/** Errors that offer nothing to do are about what went before. */
export function dismissPastErrors(): void {
  notices.set(notices.get().filter(({ kind, action }) => kind !== "error" || action));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
