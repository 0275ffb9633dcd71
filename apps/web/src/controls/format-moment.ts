const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

/** The time for a moment of today, and the date for any other. */
export function formatMoment(milliseconds: number): string {
  const date = DATE.format(milliseconds);
  return date === DATE.format() ? TIME.format(milliseconds) : date;
}
