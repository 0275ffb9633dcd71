import { poke } from "../../track/track.ts";
import type { Attempt } from "../trial/attempt.ts";
import type { Bench } from "../trial/bench.ts";
import type { DriverState } from "./driver-state.ts";

const TEST_VALUES = [0x01, 0x02, 0x04, 0x13, 0x82];
const MIN_ANSWERS = 2;
const ANSWER_FRAMES = 2;
/** Starting anything changes at least this much of the state. */
const MIN_CHANGED_BYTES = 3;

/**
 * The bytes that the driver takes requests from, whether or not the game was seen to post any. It answers a
 * request at once, and either clears it or notes it as the present tune. It does neither to a counter or a pointer.
 */
export function findRequestBytes(bench: Bench, state: DriverState, { snapshot, play }: Attempt): number[] {
  const { machine } = bench;
  const answer = (steps: Attempt["steps"]): boolean => {
    bench.load(snapshot);
    bench.run(steps, 0);
    return Array.from({ length: ANSWER_FRAMES }).every(() => bench.playFrame(play));
  };
  if (!answer([])) return [];
  const undisturbed = machine.captureMemory();
  const resting = new Map([...state.inputs].map((address) => [address, machine.peek(address)]));

  const isAnswered = (address: number, value: number): boolean => {
    if (value === resting.get(address) || !answer([poke(address, value)])) return false;
    const changed = state.differencesFrom(undisturbed);
    const left = machine.peek(address);
    const copies = changed.filter((place) => machine.board.memory.allRam[place] === value).length;
    const isCleared = left === resting.get(address);
    const isNoted = left === value && !state.outputs.has(address) && copies > 1;
    return changed.length >= MIN_CHANGED_BYTES && (isCleared || isNoted);
  };
  return [...state.inputs].filter(
    (address) => TEST_VALUES.filter((value) => isAnswered(address, value)).length >= MIN_ANSWERS,
  );
}
