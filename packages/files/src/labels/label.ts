/** A symbol of an assembled program. */
export interface Label {
  /** With its scopes before it where the file has them, as in `Sound::play`. */
  readonly name: string;
  readonly value: number;
  /** Where it lies in the cartridge's PRG ROM, if the file tells. */
  readonly prgOffset?: number;
}
