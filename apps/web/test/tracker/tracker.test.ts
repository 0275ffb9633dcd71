import { describe, expect, it, vi } from "vitest";
import { pressKey, stepAlongRow } from "../../src/tracker/state/keys.ts";
import { Tracker } from "../../src/tracker/state/tracker.ts";
import { Transport } from "../../src/tracker/state/transport.ts";
import { demo, FIRST_LIGHT, ION_STORM, LASER } from "./demo.ts";

/** Records what it is told, and has been heard for as long as a test says. */
class FakeSpeaker {
  heard = 0;
  sound = null;
  settings = null;
  load = vi.fn();
  setLength = vi.fn();
  configure = (settings) => (this.settings = settings);
  play = (seconds, end) => Object.assign(this, { heard: 0, sound: { seconds, end } });
  audition = (track, seconds, end) => (this.sound = { track, seconds, end });
  stop = () => (this.sound = null);
  secondsHeard = () => this.heard;
  level = () => 0;
}

const readNotes = async (number) => ({ timeline: demo.timeline(number), stored: demo.score(number) });

async function open(read = readNotes) {
  const speaker = new FakeSpeaker();
  const transport = new Transport(speaker);
  const tracker = new Tracker(demo.track(FIRST_LIGHT), read, transport);
  await new Promise((resolve) => setImmediate(resolve));
  const press = (key, code = "", shiftKey = false) => pressKey(tracker, { key, code, shiftKey });
  return { speaker, transport, tracker, press };
}

describe("the transport", () => {
  it("resumes from what was heard", async () => {
    const { speaker, transport } = await open();
    transport.seek(10);
    transport.play();
    speaker.heard = 2.5;
    transport.pause();
    expect(speaker.sound).toBeNull();
    transport.play();
    expect(speaker.sound.seconds).toBe(12.5);
  });

  it("goes round to the loop point, not to the start", async () => {
    const { speaker, transport, tracker } = await open();
    transport.play();
    // Four bars of intro and 24 of loop, of 16 rows each, at 36 rows in 256 frames.
    speaker.heard = ((28 * 16 + 3.5) * 256) / 36 / 60.0988;
    transport.refresh();
    expect(tracker.row).toBe(4 * 16 + 3);
  });

  it("goes back to the start when the sound ends, and says why if it failed", async () => {
    const { speaker, transport } = await open();
    transport.seek(10);
    transport.play();
    speaker.sound.end("The CPU jammed.");
    expect(transport.state.get()).toMatchObject({ sounding: null, failure: "The CPU jammed." });
    expect(transport.seconds).toBe(0);
  });

  it("keeps its place through an audition", async () => {
    const { speaker, transport, tracker } = await open();
    transport.seek(10);
    transport.play();
    tracker.hear(demo.score(FIRST_LIGHT).score.elements.find(({ kind }) => kind === "envelope").id, 69);
    speaker.heard = 0.5;
    speaker.sound.end(null);
    expect(transport.playing).toBe(false);
    expect(transport.seconds).toBe(10);
  });
});

describe("choosing a track", () => {
  it("plays an effect at once and once only, and a tune only if a tune was playing", async () => {
    const { speaker, transport, tracker } = await open();
    tracker.choose(demo.track(LASER));
    expect([transport.playing, speaker.settings.loop]).toEqual([true, false]);
    tracker.choose(demo.track(ION_STORM));
    expect([transport.playing, speaker.settings.loop]).toEqual([false, true]);
    transport.play();
    tracker.choose(demo.track(FIRST_LIGHT));
    expect(transport.playing).toBe(true);
  });

  it("ignores notes that arrive for a track no longer chosen", async () => {
    const answers = [];
    const { tracker } = await open(
      (number) => new Promise((resolve) => answers.push(() => resolve(readNotes(number)))),
    );
    tracker.choose(demo.track(ION_STORM));
    for (const answer of answers.toReversed()) {
      answer();
      await new Promise((resolve) => setImmediate(resolve));
    }
    expect(tracker.state.get().pattern.timeline).toBe(demo.timeline(ION_STORM));
  });

  it("says why notes could not be read", async () => {
    const { tracker } = await open(() => Promise.reject(new Error("The CPU jammed.")));
    expect(tracker.state.get()).toMatchObject({ pattern: null, failure: "The CPU jammed." });
  });
});

describe("selecting a byte", () => {
  // Pulse 1 plays lead_call at bars 4 and 12.
  const byteOfRow = (tracker, row) => {
    const { score, channels } = tracker.state.get().pattern;
    const { bank, address } = score.elements[channels[0].cells.get(row).head.element];
    return { bank, address };
  };

  it("goes to the nearest row that plays it", async () => {
    const { tracker } = await open();
    tracker.seekRow(11 * 16);
    tracker.selectByte(byteOfRow(tracker, 4 * 16));
    expect(tracker.row).toBe(12 * 16);
    expect(tracker.state.get().selection.occurrence).toMatchObject({ channel: 0, entry: { label: "A4" } });
  });

  it("does not interrupt the music", async () => {
    const { speaker, tracker, transport } = await open();
    transport.play();
    tracker.selectByte(byteOfRow(tracker, 4 * 16));
    expect(speaker.sound.seconds).toBe(0);
  });
});

describe("the keys", () => {
  it("move by rows and stop at the ends", async () => {
    const { tracker, press } = await open();
    const rows = ["ArrowUp", "ArrowDown", "ArrowDown", "End", "ArrowDown", "Home"].map(
      (key) => press(key) && tracker.row,
    );
    expect(rows).toEqual([0, 1, 2, 28 * 16 - 1, 28 * 16 - 1, 0]);
  });

  it("mute and solo by their place on any layout", async () => {
    const { speaker, press } = await open();
    press("é", "Digit2");
    expect(speaker.settings.muted).toEqual(["pulse2"]);
    press("#", "Digit3", true);
    expect(speaker.settings.muted).toEqual(["pulse1", "pulse2", "noise"]);
    press("#", "Digit3", true);
    expect(speaker.settings.muted).toEqual([]);
  });

  it("leave alone a digit that has no channel", async () => {
    expect((await open()).press("9", "Digit9")).toBe(false);
  });

  it("reach every entry of a row, in every channel", async () => {
    const { tracker } = await open();
    const visited = new Set();
    for (let step = 0; step < 50; step++) {
      stepAlongRow(tracker, 1);
      const { channel, entry } = tracker.state.get().selection.occurrence;
      visited.add(`${channel} ${entry.kind}`);
    }
    expect([...visited]).toEqual(expect.arrayContaining(["0 note", "0 command", "0 section", "3 note"]));
  });
});
