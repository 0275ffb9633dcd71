import { REGION_NAMES } from "@cartune/core/timing";
import type { ReactElement } from "react";
import { FileButton } from "../controls/file-button.tsx";
import { IconButton } from "../controls/icon-button.tsx";
import { Icon } from "../controls/icon.tsx";
import { TabList } from "../controls/tab-list.tsx";
import { changeSettings, settings } from "../settings/settings.ts";
import { openPickedFiles } from "../source/picked-files.ts";
import type { Source } from "../source/source.ts";
import { notifyError } from "../state/notices.ts";
import { useStore } from "../state/store.ts";
import { chosenView, libraryShown, showView } from "./route.ts";
import { VIEWS } from "./views.ts";

const SOUND_FORMATS = { nsf: "NSF", nsfe: "NSFe", nsf2: "NSF2" };

function SourceName({ source: { title, file, watched } }: { source: Source }): ReactElement {
  const format = file.kind === "nsf" ? SOUND_FORMATS[file.format] : `Mapper ${file.cartridge.mapper}`;
  return (
    <>
      <h2 className="ellipsis">{title}</h2>
      <span className="dim">
        {[format, REGION_NAMES[file.region], ...(watched ? ["Watching"] : [])].join(" · ")}
      </span>
    </>
  );
}

export function AppHeader({ source }: { source: Source | null }): ReactElement {
  const view = useStore(chosenView);
  const inLibrary = useStore(libraryShown);
  const { theme, volume, muted } = useStore(settings);
  const otherTheme = theme === "dark" ? "light" : "dark";
  return (
    <header className="app-header">
      <h1>Cartune</h1>
      <TabList label="Views" tabs={VIEWS} selected={inLibrary ? null : view} onSelect={showView} />
      <div className="source-name">{source && <SourceName source={source} />}</div>
      <IconButton
        icon={muted ? "muted" : "sound"}
        label="Mute all sound"
        aria-pressed={muted}
        onClick={() => changeSettings({ muted: !muted })}
      />
      <input
        type="range"
        aria-label="Volume"
        min={0}
        max={1}
        step={0.05}
        value={volume}
        onChange={({ target }) => changeSettings({ volume: target.valueAsNumber, muted: false })}
      />
      {source && (
        <>
          <FileButton
            multiple
            className="quiet"
            aria-label="Open a file"
            onFiles={(files) => void openPickedFiles(files).catch(notifyError)}
          >
            <Icon name="folder" />
            <span className="wide-only">Open</span>
          </FileButton>
          <button
            type="button"
            className="quiet"
            aria-label="Library"
            aria-pressed={inLibrary}
            onClick={() => libraryShown.set(!inLibrary)}
          >
            <Icon name="library" />
            <span className="wide-only">Library</span>
          </button>
        </>
      )}
      <IconButton
        icon="theme"
        label={`Switch to the ${otherTheme} theme`}
        onClick={() => changeSettings({ theme: otherTheme })}
      />
    </header>
  );
}
