/** Keeps encoders for the next file, since each holds megabytes that the garbage collector is slow to free. */
export class Reusable<Encoder> {
  private readonly idle: Encoder[] = [];

  constructor(private readonly create: () => Promise<Encoder>) {}

  async take(): Promise<Encoder> {
    return this.idle.pop() ?? this.create();
  }

  giveBack(encoder: Encoder): void {
    this.idle.push(encoder);
  }
}
