import { create } from 'zustand';

interface Notice {
  /** News goes by itself; the others stay until they are dismissed. */
  kind: 'news' | 'warning' | 'error';
  text: string;
}

const NEWS_MS = 5000;
const MOST_NOTICES = 4;

export const useNotices = create<Notice[]>(() => []);

export function notify(kind: Notice['kind'], text: string): void {
  const notice = { kind, text };
  useNotices.setState((all) => [...all.filter((other) => other.text !== text), notice].slice(-MOST_NOTICES), true);
  if (kind === 'news') setTimeout(() => dismiss(notice), NEWS_MS);
}

export function dismiss(notice: Notice): void {
  useNotices.setState((all) => all.filter((other) => other !== notice), true);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Lets an action go on by itself, and tells the user if it fails. */
export function attempt(action: Promise<unknown>): void {
  action.catch((error: unknown) => notify('error', messageOf(error)));
}

export function clearNotices(): void {
  useNotices.setState([], true);
}
