const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** Lets the arrow keys move among the buttons of the element that handles the event. Returns the one reached. */
export function moveFocus(event: KeyboardEvent): HTMLElement | undefined {
  const step = STEPS[event.key];
  if (!step) return undefined;
  event.preventDefault();
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('button:enabled')];
  const next = buttons.at((buttons.indexOf(document.activeElement as HTMLElement) + step) % buttons.length);
  next?.focus();
  return next;
}
