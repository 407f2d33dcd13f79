import { create } from 'zustand';
import { readSetting, writeSetting } from './web-storage.ts';

type Theme = 'light' | 'dark';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

/** The theme in force. Whatever paints on a canvas paints again when it changes. */
export const useTheme = create<Theme>(() => 'light');

/** A token's present value, such as that of `--high`, for what CSS cannot reach. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

/** Follows the system's theme until the user chooses one. */
export function startTheme(): void {
  const follow = () => show(chosenTheme() ?? (systemDark.matches ? 'dark' : 'light'));
  systemDark.addEventListener('change', follow);
  follow();
}

export function toggleTheme(): void {
  const theme = useTheme.getState() === 'dark' ? 'light' : 'dark';
  show(theme);
  writeSetting('localStorage', 'theme', theme);
}

function chosenTheme(): Theme | undefined {
  const stored = readSetting('localStorage', 'theme');
  return stored === 'light' || stored === 'dark' ? stored : undefined;
}

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}
