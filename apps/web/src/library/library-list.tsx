import { useEffect, useState } from "react";
import type { ReactElement } from "react";
import { formatMoment } from "../controls/format-moment.ts";
import { IconButton } from "../controls/icon-button.tsx";
import { Icon } from "../controls/icon.tsx";
import { StoredPng } from "../controls/stored-png.tsx";
import { openFromLibrary } from "../source/opening.ts";
import { notifyError } from "../state/notices.ts";
import { useStore } from "../state/store.ts";
import type { LibraryEntry } from "../storage/library.ts";
import { refreshShelf, shelf, unshelve } from "./shelf.ts";

/** More than fit on a screen. */
const SEARCHABLE_FROM = 11;

function LibraryCard({ entry }: { entry: LibraryEntry }): ReactElement {
  const { id, title, kind, thumbnail, openedAt } = entry;
  return (
    <li className="library-card">
      <button
        type="button"
        aria-label={`Open ${title}`}
        title={title}
        onClick={() => void openFromLibrary(id, title).catch(notifyError)}
      >
        <span className="thumbnail">
          {thumbnail ? <StoredPng bytes={thumbnail} /> : <Icon name={kind === "nsf" ? "note" : "gamepad"} />}
        </span>
        <span className="ellipsis">{title}</span>
        <span className="dim">{formatMoment(openedAt)}</span>
      </button>
      <IconButton
        icon="trash"
        label={`Remove ${title} from the library`}
        onClick={() => void unshelve(entry)}
      />
    </li>
  );
}

export function LibraryList(): ReactElement {
  const { entries, failure } = useStore(shelf);
  const [search, setSearch] = useState("");
  useEffect(() => void refreshShelf(), []);
  const found = entries.filter(({ title }) => title.toLowerCase().includes(search.toLowerCase()));
  return (
    <section className="library" aria-label="Library">
      <div className="field">
        <h2 className="section-title">Library</h2>
        {(entries.length >= SEARCHABLE_FROM || search !== "") && (
          <input
            type="search"
            aria-label="Search the library"
            placeholder="Search"
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
      </div>
      {failure !== null && (
        <p role="alert">
          Nothing can be kept: {failure}. Games still play, and their saves can be downloaded.
        </p>
      )}
      {failure === null && entries.length === 0 && (
        <p className="dim">What you open is kept here, with its saves.</p>
      )}
      <ul>
        {found.map((entry) => (
          <LibraryCard key={entry.id} entry={entry} />
        ))}
      </ul>
    </section>
  );
}
