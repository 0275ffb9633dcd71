import type { ReactElement } from "react";
import { FileButton } from "../controls/file-button.tsx";
import { IconButton } from "../controls/icon-button.tsx";
import { TabList } from "../controls/tab-list.tsx";
import { openDemo, openPickedFiles } from "../source/opening.ts";
import { openSource } from "../source/source.ts";
import { notifyError } from "../state/notices.ts";
import { useStore } from "../state/store.ts";
import { showTheme, useTheme } from "../theme/theme.ts";
import { NoticeList } from "./notice-list.tsx";
import { chosenView, showView } from "./route.ts";
import { SourceViews } from "./source-views.tsx";
import { VIEWS } from "./views.ts";
import "./shell.css";

export function App(): ReactElement {
  const source = useStore(openSource);
  const view = useStore(chosenView);
  const other = useTheme() === "dark" ? "light" : "dark";
  return (
    <>
      <header className="app-header">
        <h1>Cartune</h1>
        <TabList label="Views" tabs={VIEWS} selected={view} onSelect={showView} />
        <span className="spacer" />
        <FileButton onFiles={(files) => void openPickedFiles(files).catch(notifyError)}>
          Open a file
        </FileButton>
        <IconButton icon="theme" label={`Switch to the ${other} theme`} onClick={() => showTheme(other)} />
      </header>
      <main>
        {source ? (
          <SourceViews key={source.serial} source={source} shown={view} />
        ) : (
          <div className="empty-state">
            <button type="button" className="primary" onClick={() => void openDemo().catch(notifyError)}>
              Play the demo
            </button>
          </div>
        )}
      </main>
      <NoticeList />
    </>
  );
}
