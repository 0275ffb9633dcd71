import type { ReactElement } from "react";
import { IconButton } from "../controls/icon-button.tsx";
import { dismiss, notices } from "../state/notices.ts";
import type { Notice } from "../state/notices.ts";
import { useStore } from "../state/store.ts";

function act(notice: Notice): void {
  if (!notice.action?.staysAfter) dismiss(notice);
  notice.action?.run();
}

export function NoticeList(): ReactElement {
  return (
    <div className="notices" aria-live="polite">
      {useStore(notices).map((notice) => (
        <div
          key={notice.text}
          className={`notice ${notice.kind}`}
          role={notice.kind === "info" ? "status" : "alert"}
        >
          <p>{notice.text}</p>
          {notice.action && (
            <button type="button" onClick={() => act(notice)}>
              {notice.action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
