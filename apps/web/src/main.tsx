import { createRoot } from "react-dom/client";
import "./theme/tokens.css";
import "./theme/elements.css";
import { followSettings } from "./settings/settings.ts";
import { App } from "./shell/app.tsx";
import { keepOfflineCopy } from "./shell/offline.ts";
import { acceptDroppedFiles } from "./source/file-drop.ts";
import { openLinkedFile } from "./source/linked-files.ts";
import { notifyError } from "./state/notices.ts";

followSettings();
acceptDroppedFiles();
createRoot(document.getElementById("app") as HTMLElement).render(<App />);
openLinkedFile().catch(notifyError);
keepOfflineCopy();
