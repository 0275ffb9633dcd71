import { plainText } from "@cartune/files/text/plain-text";
import { useState } from "react";
import type { ReactElement } from "react";
import { IconButton } from "../controls/icon-button.tsx";
import type { GameChoice } from "./game-choice.ts";

/** A whole collection has thousands of games; the rest are reached by typing. */
const MOST_LISTED = 200;

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
  dialog?.querySelector("input")?.focus();
}

export function GameChoiceDialog({ names, answer }: GameChoice): ReactElement {
  const [filter, setFilter] = useState("");
  const matches = [...names.keys()].filter((index) =>
    names[index].toLowerCase().includes(filter.toLowerCase()),
  );
  return (
    <dialog
      ref={showModal}
      className="game-choice"
      aria-labelledby="game-choice-title"
      onClose={() => answer(null)}
    >
      <div className="field">
        <h2 id="game-choice-title">Which of these {names.length} games?</h2>
        <IconButton icon="close" label="Cancel" onClick={() => answer(null)} />
      </div>
      <input
        type="search"
        aria-label="Filter by name"
        placeholder="Filter by name"
        onChange={({ target }) => setFilter(target.value)}
      />
      <ul>
        {matches.slice(0, MOST_LISTED).map((index) => (
          <li key={index}>
            <button type="button" className="quiet" onClick={() => answer(index)}>
              {plainText(names[index])}
            </button>
          </li>
        ))}
      </ul>
      {matches.length === 0 && <p className="dim">No name has that in it.</p>}
      {matches.length > MOST_LISTED && (
        <p className="dim">Type to reach {matches.length - MOST_LISTED} more.</p>
      )}
    </dialog>
  );
}
