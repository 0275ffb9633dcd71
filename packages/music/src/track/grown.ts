/** `larger`, beginning with the contents of the typed array that it replaces. */
export function grown<Values extends { set(values: ArrayLike<number>): void }>(
  larger: Values,
  values: ArrayLike<number>,
): Values {
  larger.set(values);
  return larger;
}
