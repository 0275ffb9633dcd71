import { Store } from "../state/store.ts";

export interface GameChoice {
  readonly names: readonly string[];
  /** Takes a position in `names`, or null for none. */
  readonly answer: (choice: number | null) => void;
}

export const gameChoice = new Store<GameChoice | null>(null);

export function askWhichGame(names: readonly string[]): Promise<number | null> {
  gameChoice.get()?.answer(null);
  return new Promise((resolve) => {
    const answer = (choice: number | null): void => {
      gameChoice.set(null);
      resolve(choice);
    };
    gameChoice.set({ names, answer });
  });
}
