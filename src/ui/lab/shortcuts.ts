interface Shortcut {
  /** Modifiers in the order Ctrl, Alt, Shift, then the key: `Shift+F11`, `Ctrl+S`, `Space`. Ctrl is also ⌘. */
  keys: string;
  label: string;
  /** Without it the key is only listed in the help, and its panel handles it. */
  run?: () => void;
}

export const shortcutGroups = new Map<string, Shortcut[]>();

/** Makes keys work everywhere, and lists them in the help. Plain keys leave text fields and buttons alone. */
export function addShortcuts(group: string, shortcuts: Shortcut[]): void {
  shortcutGroups.set(group, shortcuts);
}

const TYPING = 'input, textarea, select, [contenteditable], [role=menu]';
const PRESSABLE = 'button, a, summary, [role=button], [role=tab]';

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
  const keys = keysOf(event);
  const within = (selector: string) => event.target instanceof Element && event.target.closest(selector);
  const plain = !/^(Ctrl|Alt)\+|F\d+$/.test(keys);
  // On a Mac, Alt with a letter is typing too.
  const typed = plain || (event.altKey && /^[^a-z]$/i.test(event.key));
  if ((typed && within(TYPING)) || (keys === 'Space' && within(PRESSABLE))) return;
  const shortcut = [...shortcutGroups.values()].flat().find((known) => known.keys === keys && known.run);
  if (!shortcut?.run) return;
  event.preventDefault();
  shortcut.run();
}

function keysOf({ key: typed = '', code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a Mac, Alt makes a letter's key type something else.
  const key = altKey && code.startsWith('Key') ? code.slice(-1) : typed;
  // Shift is part of how a sign such as ? is typed.
  const sign = /^[^a-z ]$/i.test(key);
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && !sign && 'Shift', name]
    .filter(Boolean)
    .join('+');
}
