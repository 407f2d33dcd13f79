import { create } from 'zustand';

type Theme = 'light' | 'dark';

const STORAGE_KEY = 'psoc-lab.theme';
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
  try {
    localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // With storage blocked, the choice lasts as long as the page.
  }
}

function chosenTheme(): Theme | undefined {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : undefined;
  } catch {
    return undefined;
  }
}

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}
