/** Long enough for a browser that first asks where to put the file. */
const KEEP_ADDRESS_MILLISECONDS = 60_000;

/** Hands a file to the browser's downloads. */
export function download(contents: Blob, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_ADDRESS_MILLISECONDS);
}
