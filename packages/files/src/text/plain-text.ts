const LINE_BREAKS = /[\t-\r\u0085\u2028\u2029]+/g;
/** Control codes, and the marks that reorder the text around them. */
const CONTROLS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a file as one line that can move no cursor, set no colour and reorder nothing. */
export function plainText(text: string): string {
  return text.replace(LINE_BREAKS, " ").replace(CONTROLS, "\ufffd");
}
