/** Bad input: a file, a state or an option that cannot be used. The message is one line, fit to show a user. */
export class CartuneError extends Error {
  override readonly name: string = "CartuneError";
}
