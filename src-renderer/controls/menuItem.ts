export interface MenuItem {
  label: string;
  run: () => unknown;
  /** A shortcut or a file extension, shown at the right. */
  hint?: string;
  disabled?: boolean;
  checked?: boolean;
  /** Draws a line above the item. */
  startsGroup?: boolean;
}
