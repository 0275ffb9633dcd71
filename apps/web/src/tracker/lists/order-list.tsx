import { channelAbbreviation, channelLabel } from "@cartune/music/pattern/channel-label";
import { countWhile } from "@cartune/music/pattern/count-while";
import { sectionTag } from "@cartune/music/pattern/pattern";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { rowAtSeconds } from "@cartune/music/pattern/row-time";
import type { ReactElement } from "react";
import { Icon } from "../../controls/icon.tsx";
import { channelStyle } from "../channel-style.ts";
import type { Tracker } from "../state/tracker.ts";
import { useAtPlayhead } from "../state/use-tracker.ts";
import { ListBox } from "./list-box.tsx";

interface OrderListProps {
  tracker: Tracker;
  pattern: Pattern;
}

const MOST_ROWS = 5;

/** Each channel's sections in the order played. Channels change sections at their own times. */
export function OrderList({ tracker, pattern }: OrderListProps): ReactElement | null {
  if (pattern.channels.every(({ order }) => order.length === 0)) return null;
  return (
    <section className="tracker-panel order-list">
      <header>
        <h2 className="section-title">Order</h2>
      </header>
      <div className="order-columns">
        {pattern.channels.map(
          ({ name, order }, channel) =>
            order.length > 0 && (
              <OrderColumn key={name} tracker={tracker} pattern={pattern} channel={channel} />
            ),
        )}
      </div>
    </section>
  );
}

function OrderColumn({ tracker, pattern, channel }: OrderListProps & { channel: number }): ReactElement {
  const { name, order } = pattern.channels[channel];
  const { timeline } = pattern;
  const loopStep = order.findLast(({ row }) => row <= (timeline.loopTick ?? -1));
  const current = useAtPlayhead(tracker, (seconds) => {
    const row = rowAtSeconds(timeline, seconds);
    return countWhile(order, (step) => step.row <= row) - 1;
  });
  return (
    <div className="order-column mono" style={channelStyle(name)}>
      <h3 title={channelLabel(name)}>{channelAbbreviation(name)}</h3>
      <ListBox
        label={`Sections of ${channelLabel(name)}`}
        items={order}
        selected={current}
        mostRows={MOST_ROWS}
        describe={({ row, section }) => `${section.label}, from row ${row}: ${section.text}`}
        onChoose={({ row, section }) => tracker.pick({ channel, row, entry: section })}
      >
        {(step) => (
          <>
            <span className={step.section.damaged ? "ellipsis damaged" : "ellipsis"}>
              {sectionTag(step.section)}
            </span>
            {step === loopStep && <Icon name="loop" />}
          </>
        )}
      </ListBox>
    </div>
  );
}
