import type { Board } from "../boards/board.ts";

/** Notices changes to battery RAM by comparing it, so that the game's writes to it need no hook. */
export class SaveWatcher {
  private readonly board: Board;
  private readonly seen: Uint8Array;
  private changes = 0;

  constructor(board: Board) {
    this.board = board;
    this.seen = board.memory.prgRam.bytes.slice();
  }

  get revision(): number {
    const { seen } = this;
    const { bytes } = this.board.memory.prgRam;
    let same = 0;
    while (same < bytes.length && bytes[same] === seen[same]) same++;
    if (same < bytes.length) {
      seen.set(bytes);
      this.changes++;
    }
    return this.changes;
  }

  noteChange(): void {
    this.changes++;
  }
}
