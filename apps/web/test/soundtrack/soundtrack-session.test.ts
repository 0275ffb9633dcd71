import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { SoundtrackSession } from "../../src/soundtrack/soundtrack-session.ts";
import { notices } from "../../src/state/notices.ts";
import { DEMO_FILE } from "../tracker/demo.ts";

const KEPT = JSON.parse(
  readFileSync(new URL("../../../../fixtures/web/kept-search-1.json", import.meta.url), "utf8"),
);
const FOUND = { ...KEPT.regions.ntsc[0], image: { type: "cartridge", cartridge: DEMO_FILE.cartridge } };
const settle = () => vi.runAllTimersAsync();

vi.useFakeTimers();

async function open({ stored, file = DEMO_FILE, reader: changes, update } = {}) {
  const shelf = {
    stored,
    read: async () => stored,
    update: update ?? (async (change) => (shelf.stored = change(stored))),
  };
  const reader = {
    open: vi.fn(async ({ ripped }) => ({ driver: null, region: file.region, tracks: ripped ?? [FOUND] })),
    length: vi.fn(async (number) => ({ type: "ends", seconds: number })),
    ...changes,
  };
  const session = new SoundtrackSession({ file, title: "Demo" }, reader, shelf);
  await settle();
  return { session, reader, shelf };
}

describe("a search for music", () => {
  it("shows its progress, and none after its result", async () => {
    const search = {};
    const slow = (_, report) => new Promise((finish) => Object.assign(search, { report, finish }));
    const { session } = await open({ reader: { open: slow } });
    search.report(0.5, "Trying tunes");
    expect(session.state.get()).toEqual({ status: "searching", fraction: 0.5, text: "Trying tunes" });
    search.finish({ driver: "Whittaker", tracks: [] });
    await settle();
    search.report(1, "Done");
    expect(session.state.get().status).toBe("ready");
  });

  it("says why it failed", async () => {
    const { session } = await open({ reader: { open: () => Promise.reject(new Error("No such board.")) } });
    expect(session.state.get()).toEqual({ status: "failed", message: "No such board." });
  });

  it("is kept in the format of version 1, without the cartridge", async () => {
    expect((await open()).shelf.stored).toEqual(KEPT);
  });

  it.each([
    ["music", undefined],
    ["effect", { version: 1, regions: { ntsc: [] } }],
  ])("where a known driver has only %s, leaves %j stored", async (kind, stored) => {
    const listing = { region: "ntsc", tracks: [{ ...FOUND, kind, origin: "driver" }] };
    expect((await open({ reader: { open: async () => listing } })).shelf.stored).toEqual(stored);
  });

  it("is spared by a kept result of version 1", async () => {
    const { reader } = await open({ stored: KEPT });
    expect(reader.open.mock.calls[0][0].ripped).toEqual([FOUND]);
  });

  it("is done again for another region, and both are kept", async () => {
    const { reader, shelf } = await open({ stored: KEPT, file: { ...DEMO_FILE, region: "pal" } });
    expect(reader.open.mock.calls[0][0].ripped).toBeUndefined();
    expect(Object.keys(shelf.stored.regions)).toEqual(["ntsc", "pal"]);
  });

  it.each([null, "text", { version: 1 }, { version: 1, regions: { ntsc: [null] } }])(
    "is done again where %j is stored",
    async (stored) => {
      expect((await open({ stored })).shelf.stored).toEqual(KEPT);
    },
  );

  it("leaves alone a tune that another tab has kept while it ran", async () => {
    const [found] = KEPT.regions.ntsc;
    const theirs = { version: 1, regions: { ntsc: [found, { ...found, title: "Kept tune 1" }] } };
    const written = [];
    await open({ update: async (change) => written.push(change(theirs)) });
    expect(written).toEqual([theirs]);
  });

  it("gives its tracks and a warning when they cannot be kept", async () => {
    const { session } = await open({
      update: () => Promise.reject(new Error("the browser's storage is full")),
    });
    expect(session.state.get().tracks).toEqual([FOUND]);
    expect(notices.get()).toMatchObject([
      { kind: "warning", text: expect.stringContaining("storage is full") },
    ]);
  });
});

describe("lengths", () => {
  const stored = {
    version: 1,
    regions: { ntsc: [1, 2].map((number) => ({ ...KEPT.regions.ntsc[0], number })) },
  };

  it("are measured only while a view watches", async () => {
    const { session, reader } = await open({ stored });
    expect(reader.length).not.toHaveBeenCalled();
    session.watchLengths();
    await settle();
    expect([...session.state.get().lengths.keys()]).toEqual([1, 2]);
  });

  it("go on past a track that fails", async () => {
    const length = async (number) =>
      number === 1 ? Promise.reject(new Error("Jammed.")) : { type: "ends", seconds: 3 };
    const { session } = await open({ stored, reader: { length } });
    session.watchLengths();
    await settle();
    expect([...session.state.get().lengths.values()]).toEqual([
      { type: "unknown", seconds: 0, problem: "Jammed." },
      { type: "ends", seconds: 3 },
    ]);
  });
});
