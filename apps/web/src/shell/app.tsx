import type { ReactElement } from "react";
import { Home } from "../library/home.tsx";
import { filesHovering } from "../source/file-drop.ts";
import { GameChoiceDialog } from "../source/game-choice-dialog.tsx";
import { gameChoice } from "../source/game-choice.ts";
import { openSource } from "../source/source.ts";
import { useStore } from "../state/store.ts";
import { AppHeader } from "./app-header.tsx";
import { NoticeList } from "./notice-list.tsx";
import { chosenView, libraryShown } from "./route.ts";
import { SourceViews } from "./source-views.tsx";
import "./shell.css";

export function App(): ReactElement {
  const source = useStore(openSource);
  const view = useStore(chosenView);
  const atHome = useStore(libraryShown) || source === null;
  const choice = useStore(gameChoice);
  const hovering = useStore(filesHovering);
  return (
    <>
      <title>{source ? `${source.title} – Cartune` : "Cartune"}</title>
      <AppHeader source={source} />
      <main>
        {atHome && <Home view={view} />}
        {source && <SourceViews key={source.serial} source={source} shown={atHome ? null : view} />}
      </main>
      {choice && <GameChoiceDialog {...choice} />}
      {hovering && <p className="drop-target">Drop to open</p>}
      <NoticeList />
    </>
  );
}
