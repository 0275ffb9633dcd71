import { recordLog } from "@cartune/music/track/record-log";
import { describe, expect, it } from "vitest";
import { exported, latin1, viewOf } from "./files.ts";
import { captured, demo, loops, nsfImage, pulse, soundtrackOf, steady } from "./sources.ts";

/** Reads a file by the VGM 1.71 specification. */
async function vgmOf(soundtrack, options = {}) {
  const { bytes, warnings } = await exported(soundtrack, 1, { format: "vgm", ...options });
  const view = viewOf(bytes);
  const field = (offset) => view.getUint32(offset, true);
  const commands = [];
  let time = 0;
  for (let at = 0x34 + field(0x34); bytes[at] !== 0x66;) {
    const [command, register, value] = bytes.subarray(at);
    const inLoop = field(0x1c) > 0 && at >= 0x1c + field(0x1c);
    if (command >> 4 === 7) [time, at] = [time + (command & 15) + 1, at + 1];
    else if (command === 0x61) [time, at] = [time + view.getUint16(at + 1, true), at + 3];
    else if (command === 0x67) {
      const block = bytes.subarray(at + 7, (at += 7 + field(at + 3)));
      commands.push({
        time,
        inLoop,
        command,
        type: value,
        address: block[0] | (block[1] << 8),
        data: [...block.subarray(2)],
      });
    } else [, at] = [commands.push({ time, inLoop, command, register, value }), at + 3];
  }
  const tags = new TextDecoder("utf-16le").decode(bytes.subarray(0x14 + field(0x14) + 12)).split("\0");
  expect([latin1(bytes.subarray(0, 4)), field(0x04), field(0x18)]).toEqual(["Vgm ", bytes.length - 4, time]);
  return { field, commands, tags, warnings };
}

const triples = (commands) => commands.map(({ command, register, value }) => [command, register, value]);

describe("VGM", () => {
  it("holds the demo's writes, loop and tags", async () => {
    const soundtrack = demo();
    const { field, commands, tags } = await vgmOf(soundtrack);
    const log = recordLog(soundtrack.track(1), 3000);
    const afterReset = commands.slice(22, 22 + log.values.length);
    expect(triples(afterReset)).toEqual(
      [...log.values].map((value, index) => [0xb4, log.addresses[index] - 0x4000, value]),
    );
    expect(afterReset.at(-1).time / 44100).toBeCloseTo(2999 / 60.0988, 2);
    expect([field(0x84), field(0x10), field(0x74)]).toEqual([1_789_773, 0, 0]);
    expect((field(0x18) - field(0x20)) / 44100).toBeCloseTo(7.6, 0);
    expect(field(0x20) / 44100).toBeCloseTo(45.4, 0);
    expect([tags[0], tags[2], tags.length]).toEqual(["First Light", "Demo", 12]);
  });

  it("restores at the loop's end what only the intro had written", async () => {
    const script = { 1: pulse(0x150), 5: [[0x4002, 0x20]], 7: [[0x4003, 0x02]] };
    const { commands } = await vgmOf(
      soundtrackOf({ ...captured(20, (frame) => script[frame] ?? []), length: loops(4, 6) }),
    );
    expect(triples(commands.filter(({ inLoop }) => inLoop))).toEqual([
      [0xb4, 2, 0x20],
      [0xb4, 3, 0x02],
      [0xb4, 2, 0x50],
      [0xb4, 3, 0x01],
    ]);
  });

  it("sends a sample before the write that starts it, and again only when its bank has changed", async () => {
    const data = Uint8Array.from({ length: 0x2000 }, (_, index) => (index < 0x1000 ? 0x11 : 0x22));
    const start = [
      [0x4015, 0x0f],
      [0x4012, 1],
      [0x4013, 1],
      [0x4015, 0x1f],
    ];
    const script = { 1: start, 2: start, 3: [[0x5ffc, 1], ...start] };
    const track = captured(5, (frame) => script[frame] ?? [], nsfImage(data, { banks: Array(8).fill(0) }));
    const { commands } = await vgmOf(soundtrackOf({ ...track, length: { type: "ends", seconds: 0.1 } }));
    const blocks = commands.filter(({ command }) => command === 0x67);
    expect(blocks).toMatchObject(
      [0x11, 0x22].map((byte) => ({ type: 0xc2, address: 0xc040, data: Array(17).fill(byte) })),
    );
    expect(commands[commands.indexOf(blocks[0]) + 1]).toMatchObject({ register: 0x15, value: 0x1f });
  });

  it("carries the Disk System, the VRC7 and the 5B", async () => {
    const writes = [
      [0x4041, 0x3f],
      [0x4082, 0x12],
      [0x9010, 0x10],
      [0x9030, 0xab],
      [0xc000, 0x08],
      [0xe000, 0x0c],
    ];
    const { field, commands, warnings } = await vgmOf(steady(writes, { chips: 0x26 }), { seconds: 1 });
    expect(triples([commands[0], ...commands.slice(-4)])).toEqual([
      [0xb4, 0x3f, 0x83],
      [0xb4, 0x41, 0x3f],
      [0xb4, 0x22, 0x12],
      [0x51, 0x10, 0xab],
      [0xa0, 0x08, 0x0c],
    ]);
    expect([field(0x84), field(0x10), field(0x74)]).toEqual([
      2 ** 31 + 1_789_773,
      2 ** 31 + 3_579_545,
      894_886,
    ]);
    expect([field(0x18), field(0x1c), warnings]).toEqual([44100, 0, []]);
  });

  it("says which chips it has to leave out", async () => {
    const { warnings } = await vgmOf(steady([[0x9000, 0x7f]], { chips: 0x01 }), { seconds: 1 });
    expect(warnings).toEqual(["VGM has no VRC6 chip, so its channels are left out."]);
  });
});
