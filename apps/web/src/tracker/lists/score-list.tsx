import { placeLabel } from "@cartune/music/pattern/place-label";
import { lineageOf } from "@cartune/music/pattern/occurrences";
import { elementsOfKind } from "@cartune/music/score/lookup";
import type { Element, Score } from "@cartune/music/score/score";
import { useMemo } from "react";
import type { ReactElement } from "react";
import { useStore } from "../../state/store.ts";
import { Sparkline } from "../inspector/curve-plot.tsx";
import { audibleEnvelopes } from "../inspector/related.ts";
import type { Tracker } from "../state/tracker.ts";
import { ListBox } from "./list-box.tsx";

interface ScoreListProps {
  tracker: Tracker;
  score: Score;
  /** Called when something is chosen, so that its details can be brought into sight. */
  onOpen: () => void;
}

const QUANTITIES = ["volume", "pitch", "arpeggio", "duty"];

function sharedElements(score: Score): Element[] {
  const envelopes = elementsOfKind(score, "envelope").sort(
    (a, b) => QUANTITIES.indexOf(a.quantity) - QUANTITIES.indexOf(b.quantity),
  );
  return [...elementsOfKind(score, "instrument"), ...envelopes, ...elementsOfKind(score, "table")];
}

/** What a score's tracks share, and what is damaged in it. */
export function ScoreList({ tracker, score, onOpen }: ScoreListProps): ReactElement {
  const { element, byte } = useStore(tracker.state).selection;
  const shared = useMemo(() => sharedElements(score), [score]);
  const lineage = element === null ? [] : lineageOf(score, element);
  const title = shared.at(0)?.kind === "instrument" ? "Instruments and envelopes" : "Envelopes and tables";
  return (
    <>
      {score.problems.length > 0 && (
        <section className="tracker-panel problem-list">
          <header>
            <h2 className="section-title">Damaged data</h2>
          </header>
          <ListBox
            label="Damaged data"
            items={score.problems}
            selected={score.problems.findIndex(
              (each) => each.bank === byte?.bank && each.address === byte.address,
            )}
            mostRows={4}
            describe={({ text }) => text}
            onChoose={(problem) => {
              tracker.select(problem.element, problem);
              onOpen();
            }}
          >
            {(problem) => (
              <>
                <span className="mono dim">{placeLabel(problem)}</span>
                <span className="ellipsis">{problem.text}</span>
              </>
            )}
          </ListBox>
        </section>
      )}
      <section className="tracker-panel">
        <header>
          <h2 className="section-title">{title}</h2>
        </header>
        <ListBox
          label={title}
          items={shared}
          selected={shared.findIndex((each) => lineage.includes(each))}
          describe={({ text }) => text}
          onChoose={({ id }) => {
            tracker.select(id);
            onOpen();
          }}
        >
          {(each) => (
            <>
              <span className="ellipsis spacer">{each.label}</span>
              {audibleEnvelopes(score, each)
                .slice(0, 1)
                .map((envelope) => (
                  <Sparkline key={envelope.id} curve={envelope} />
                ))}
            </>
          )}
        </ListBox>
      </section>
    </>
  );
}
