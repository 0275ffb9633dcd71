import type { ReactElement } from "react";
import { FileButton } from "../controls/file-button.tsx";
import { Icon } from "../controls/icon.tsx";
import { KeyLegend } from "../play/input/key-legend.tsx";
import type { ViewId } from "../shell/route.ts";
import { openDemo } from "../source/linked-files.ts";
import { openPickedFiles } from "../source/picked-files.ts";
import { notifyError } from "../state/notices.ts";
import demoPicture from "./demo-picture.png";
import { LibraryList } from "./library-list.tsx";
import "./home.css";

const DEMO_LABELS: Readonly<Record<ViewId, string>> = {
  play: "Play the demo",
  tracker: "Show the demo's music",
  export: "Export the demo's music",
};

/** The first screen: ways to open something, and what has been opened before. */
export function Home({ view }: { view: ViewId }): ReactElement {
  return (
    <div className="home">
      <section className="welcome">
        <div>
          <h2>Play an NES cartridge, see its music, export its soundtrack.</h2>
          <p className="dim">
            Drop a cartridge, an NSF or a zip anywhere on this page, with its patch, .sav or .m3u if it has
            one. Files never leave this device.
          </p>
          <div className="welcome-actions">
            <button type="button" className="primary" onClick={() => void openDemo().catch(notifyError)}>
              <Icon name="play" />
              {DEMO_LABELS[view]}
            </button>
            <FileButton multiple onFiles={(files) => void openPickedFiles(files).catch(notifyError)}>
              <Icon name="folder" />
              Open a file
            </FileButton>
          </div>
          <KeyLegend />
        </div>
        <figure>
          <img src={demoPicture} width={256} height={224} alt="The title screen of Star Song" />
          <figcaption className="dim">The demo: Star Song, a game with three tunes</figcaption>
        </figure>
      </section>
      <LibraryList />
    </div>
  );
}
