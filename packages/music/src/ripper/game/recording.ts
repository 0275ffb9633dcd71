import { APU_STATUS } from "@cartune/core/apu/apu";
import type { Machine } from "@cartune/core/machine";
import { ROM_END, ROM_START } from "../../drivers/scanning/rom.ts";
import { BANK_SIZE } from "../../nsf/nsf-cartridge.ts";
import { RegisterLogBuilder } from "../../track/register-log.ts";
import { imageChips } from "../../track/track-machine.ts";

import { TrackPlayer } from "../../track/track-player.ts";
import { NoteReader } from "../../transcription/note-reader.ts";
import type { UntitledTrack } from "../tracks.ts";
import { characterOf } from "../trial/kind.ts";
import { placeOf } from "../watch/address-space.ts";
import type { ButtonScript } from "./button-script.ts";
import type { Game } from "./game.ts";
import { MAX_WRITES } from "./tour.ts";
import type { Stop } from "./tour.ts";

/** Silence for this long ends a recording. */
const REST_SECONDS = 4;
/** A minute and a half, which the whole console takes some seconds to run. */
const MAX_FRAMES = 5400;
const FRAMES_PAST_BUDGET = 1200;
/** Sampled music has no notes to tell it by. */
const SHORTEST_SAMPLED_TUNE_SECONDS = 10;
const CHECK_RATE = 16_000;
const CHECKED_SECONDS = 20;
const FAINTEST_POWER = 1e-5;
const SAMPLES_START = 0xc000;
const DMC_ENABLE = 0x10;
const FIRST_BANK_REGISTER = 0x5ff8;
const SLOTS = (ROM_END - ROM_START) / BANK_SIZE;
const MAX_BANKS = 256;

/** The banks that samples were played from, as an NSF holds them. */
class SampleBanks {
  private readonly banks: Uint8Array[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly inView = new Map<number, number>();

  /** The bank switches that bring into view what the machine has where samples lie. */
  switchesFor(machine: Machine): [register: number, bank: number][] {
    const switches: [number, number][] = [];
    for (let address = SAMPLES_START; address < ROM_END; address += BANK_SIZE) {
      const place = placeOf(machine, address);
      if (!this.numbers.has(place) && this.banks.length < MAX_BANKS) {
        this.numbers.set(place, this.banks.length);
        this.banks.push(
          Uint8Array.from({ length: BANK_SIZE }, (_, offset) => machine.peek(address + offset)),
        );
      }
      const bank = this.numbers.get(place) ?? 0;
      if (this.inView.get(address) !== bank)
        switches.push([FIRST_BANK_REGISTER + (address - ROM_START) / BANK_SIZE, bank]);
      this.inView.set(address, bank);
    }
    return switches;
  }

  data(): Uint8Array {
    const data = new Uint8Array(Math.max(1, this.banks.length) * BANK_SIZE);
    this.banks.forEach((bank, number) => data.set(bank, number * BANK_SIZE));
    return data;
  }
}

/** Runs the game on from a stop and keeps its writes. Null if it makes no sound. */
export function record(game: Game, from: Stop, script: ButtonScript): UntitledTrack | null {
  const { machine, frameCycles } = game;
  const { region } = machine;
  const log = new RegisterLogBuilder();
  const reader = new NoteReader(machine.sound.channels, region);
  const samples = new SampleBanks();
  for (const { address, value } of from.registers) {
    log.add(0, 0, address, value);
    reader.write(address, value);
  }
  let writes = 0;
  game.returnTo(from);
  machine.onSoundWrite = (cycle, address, value) => {
    const passed = Math.floor((cycle - from.cycle) / frameCycles);
    const within = Math.max(0, cycle - from.cycle - Math.round(passed * frameCycles));
    if (address === APU_STATUS && value & DMC_ENABLE)
      for (const [register, bank] of samples.switchesFor(machine))
        log.add(passed + 1, within, register, bank);
    log.add(passed + 1, within, address, value);
    writes++;
    reader.write(address, value);
  };
  let [lastSound, soundingFrames] = [0, 0];
  const lastFrame = game.budget.exhausted ? FRAMES_PAST_BUDGET : MAX_FRAMES;
  while (
    reader.frame < lastFrame &&
    writes < MAX_WRITES &&
    reader.frame - lastSound < REST_SECONDS * reader.frameHz
  ) {
    game.runFrame(script);
    if (reader.endFrame()) [lastSound, soundingFrames] = [reader.frame, soundingFrames + 1];
  }
  if (lastSound === 0) return null;

  const banks = new Array<number>(SLOTS).fill(0);
  const chips = imageChips(game.image);
  const program = {
    data: samples.data(),
    loadAddress: ROM_START,
    banks,
    chips,
    usesIrq: false,
    initRunsOn: false,
  };
  const isLong = soundingFrames >= SHORTEST_SAMPLED_TUNE_SECONDS * reader.frameHz && samplesSound(reader);
  const track: UntitledTrack = {
    kind: isLong ? "music" : characterOf(reader, lastSound).kind,
    origin: "captured",
    region,
    image: { type: "nsf", program },
    start: [],
    play: [],
    recording: log.finish(Math.ceil((machine.cycle - from.cycle) / frameCycles)),
  };
  return isAudible(track) ? track : null;
}

function samplesSound({ traces }: NoteReader): boolean {
  return traces.some(({ name, levels }) => name === "dmc" && levels.some((level) => level > 0));
}

/** Games also play silent samples, as a timer. */
function isAudible(track: UntitledTrack): boolean {
  const player = new TrackPlayer({ ...track, title: "" }, { sampleRate: CHECK_RATE });
  const second = new Float32Array(CHECK_RATE);
  for (let seconds = 0; seconds < CHECKED_SECONDS; seconds++) {
    player.render(second);
    if (second.reduce((power, sample) => power + sample * sample, 0) / CHECK_RATE > FAINTEST_POWER)
      return true;
  }
  return false;
}
