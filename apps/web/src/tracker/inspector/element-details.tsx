import { hexAddress } from "@cartune/core/hex";
import { channelLabel } from "@cartune/music/pattern/channel-label";
import { placeLabel } from "@cartune/music/pattern/place-label";
import { counted } from "@cartune/music/score/notation";
import { lineageOf } from "@cartune/music/pattern/occurrences";
import type { Element, ElementId, Envelope, Score } from "@cartune/music/score/score";
import type { Note } from "@cartune/music/timeline/timeline";
import { Fragment } from "react";
import type { ReactElement } from "react";
import { channelStyle } from "../channel-style.ts";
import { ListBox } from "../lists/list-box.tsx";
import type { Tracker } from "../state/tracker.ts";
import { Audition } from "./audition.tsx";
import { CurvePlot } from "./curve-plot.tsx";
import { audibleEnvelopes, relatedGroups } from "./related.ts";

interface LineageProps {
  score: Score;
  id: ElementId;
  onOpen: (id: ElementId) => void;
}

const MOST_LISTED = 16;
const ENVELOPE_TITLES: Record<Envelope["quantity"], string> = {
  volume: "Volume",
  pitch: "Offset to the period",
  arpeggio: "Semitones",
  duty: "Duty",
};

/** The selected element's name, after a link to each element that it is a part of. */
export function Lineage({ score, id, onOpen }: LineageProps): ReactElement {
  const [element, ...ancestors] = lineageOf(score, id);
  return (
    <nav className="lineage" aria-label="Part of">
      {ancestors.toReversed().map((ancestor) => (
        <button key={ancestor.id} type="button" className="quiet" onClick={() => onOpen(ancestor.id)}>
          {ancestor.label}
        </button>
      ))}
      <h2 className="ellipsis">{element.label}</h2>
    </nav>
  );
}

interface ElementDetailsProps extends LineageProps {
  tracker: Tracker;
  /** The note that the element plays at the selected place. */
  note: Note | null;
}

export function ElementDetails({ tracker, score, id, note, onOpen }: ElementDetailsProps): ReactElement {
  const element = score.elements[id];
  // A field is shown among the others of its owner.
  const owner =
    element.kind === "field" && element.parent !== null ? score.elements[element.parent] : element;
  const groups = relatedGroups(score, owner, note?.uses);
  const problems = score.problems.filter((problem) => problem.element === id || problem.element === owner.id);
  return (
    <>
      <div>
        <p>{element.text}</p>
        {element.bytes.length > 0 && (
          <p className="dim">
            {counted(element.bytes.length, "byte")} at {hexAddress(element.address)} in bank {element.bank}
          </p>
        )}
      </div>
      {problems.map((problem, index) => (
        <p key={index} className="damaged">
          Damaged at {placeLabel(problem)}: {problem.text}
        </p>
      ))}
      <Curves score={score} element={owner} />
      {(owner.kind === "envelope" || owner.kind === "instrument") && (
        <Audition tracker={tracker} id={owner.id} />
      )}
      {[...groups, ...(element === owner ? [] : relatedGroups(score, element))].map(({ title, elements }) => (
        <div key={`${owner.id} ${title}`} className="related">
          <h3 className="section-title">{title}</h3>
          <ListBox
            label={title}
            items={elements}
            selected={elements.indexOf(element)}
            mostRows={MOST_LISTED}
            describe={({ text }) => text}
            onChoose={(chosen) => onOpen(chosen.id)}
          >
            {(each) => <RelatedRow score={score} element={each} owner={owner} />}
          </ListBox>
        </div>
      ))}
      {"uses" in owner && owner.uses.length === 0 && <p className="dim">Nothing selects it.</p>}
    </>
  );
}

function RelatedRow({
  score,
  element,
  owner,
}: {
  score: Score;
  element: Element;
  owner: Element;
}): ReactElement {
  const { parent } = element;
  if (parent !== null && parent !== owner.id)
    return (
      <>
        <span className="ellipsis spacer">{score.elements[parent].label}</span>
        <span className="mono dim">{placeLabel(element)}</span>
      </>
    );
  if (element.kind === "field")
    return (
      <>
        <span className="ellipsis spacer">{element.label}</span>
        <span className="mono">
          {element.target === null ? element.value : score.elements[element.target].label}
        </span>
      </>
    );
  if (element.text.startsWith(element.label)) return <span className="ellipsis">{element.text}</span>;
  return (
    <>
      <span className="related-label">{element.label}</span>
      <span className="ellipsis dim">{element.text}</span>
    </>
  );
}

function Curves({ score, element }: { score: Score; element: Element }): ReactElement[] {
  if (element.kind === "effect")
    return element.curves.map(({ channel, periods, volumes }) => {
      const style = channelStyle(channel);
      const name = channelLabel(channel);
      return (
        <Fragment key={channel}>
          <CurvePlot
            title={`${name} pitch, as its period`}
            curve={{ quantity: "period", values: periods }}
            style={style}
          />
          <CurvePlot title={`${name} volume`} curve={{ quantity: "volume", values: volumes }} style={style} />
        </Fragment>
      );
    });
  return audibleEnvelopes(score, element).map((envelope, index) => (
    <CurvePlot key={index} title={ENVELOPE_TITLES[envelope.quantity]} curve={envelope} />
  ));
}
