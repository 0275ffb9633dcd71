/**
 * A control that has been clicked would keep the focus, and Enter would then work it instead of Start.
 * One that was reached by keyboard does keep it, until Escape.
 */
export function returnFocusAfterClicks(focusGame: () => void, signal: AbortSignal): void {
  let byPointer = false;
  const returnAfter = (selector: string) => (event: Event) => {
    const control = event.target instanceof Element ? event.target.closest(selector) : null;
    if (byPointer && control && !control.closest("dialog")) focusGame();
  };
  const onKey = ({ code }: KeyboardEvent): void => {
    byPointer = false;
    if (code === "Escape") focusGame();
  };
  // In the capture phase, while a control that removes itself is still in the page.
  const options = { capture: true, signal };
  addEventListener("pointerdown", () => (byPointer = true), options);
  addEventListener("keydown", onKey, options);
  addEventListener("click", returnAfter("button"), options);
  addEventListener("change", returnAfter("select, input"), options);
}
