import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import type { LogMark, LogNews } from '../../bench/log.ts';
import { token } from '../lab/theme.ts';
import { TerminalText } from './terminal-text.ts';

const SCROLLBACK_LINES = 5000;
const ESCAPE = '\x1b';
const FULL_RESET = `${ESCAPE}c${ESCAPE}[3J`;

type Look = ConstructorParameters<typeof TerminalText>[0];

/** An xterm that shows one serial part's transcript. */
export class Screen {
  private readonly terminal = new Terminal({
    scrollback: SCROLLBACK_LINES,
    convertEol: true,
    ignoreBracketedPasteMode: true,
    fontFamily: token('--mono'),
    fontSize: 12,
    lineHeight: 1.15,
    minimumContrastRatio: 4.5,
    logLevel: 'off',
  });
  private readonly resizes: ResizeObserver;
  /** How far the transcript has been shown. */
  private mark: LogMark | null = null;
  private look: Look = { echo: false, hex: false };
  private text = new TerminalText(this.look);
  /** The entries before this one have been cleared away. */
  private clearedAt = 0;

  constructor(parent: HTMLElement, onTyped: (text: string) => void) {
    const { terminal } = this;
    const fit = new FitAddon();
    terminal.loadAddon(fit);
    terminal.open(parent);
    this.resizes = new ResizeObserver(() => parent.clientHeight > 0 && fit.fit());
    this.resizes.observe(parent);
    terminal.attachCustomKeyEventHandler((event) => !this.isForThePage(event));
    // xterm answers the queries in what it shows, and would do so again at each replay. Only keys may send an escape.
    let lastKey = '';
    terminal.onKey(({ key }) => (lastKey = key));
    terminal.onData((data) => {
      if (!data.startsWith(ESCAPE) || data === lastKey) onTyped(data);
      lastKey = '';
    });
  }

  /** Ends when xterm has taken it all in, so that a flood is fetched no faster than it can be shown. */
  async update(fetch: (mark: LogMark | null) => Promise<LogNews | null>): Promise<void> {
    const { look } = this;
    const news = await fetch(this.mark);
    if (news === null || look !== this.look) return;
    const { from, entries, follows, mark } = news;
    this.mark = mark;
    if (follows && entries.length === 0) return;
    if (!follows) this.text = new TerminalText(this.look);
    if (mark.count < this.clearedAt) this.clearedAt = 0;
    const text = this.text.add(entries.slice(Math.max(this.clearedAt - from, 0)));
    await new Promise<void>((done) => this.terminal.write(follows ? text : FULL_RESET + text, done));
  }

  /** Everything is shown again at the next `update`. */
  setLook(look: Look): void {
    this.look = look;
    this.mark = null;
  }

  /** Puts the lines in the accessibility tree, and announces new text. */
  setScreenReader(on: boolean): void {
    this.terminal.options.screenReaderMode = on;
  }

  clear(): void {
    this.clearedAt = this.mark?.count ?? 0;
    this.terminal.write(FULL_RESET);
    this.text = new TerminalText(this.look);
  }

  focus(): void {
    this.terminal.focus();
  }

  paint(): void {
    this.terminal.options.theme = {
      background: token('--surface-sunken'),
      foreground: token('--text'),
      cursor: token('--accent'),
      cyan: token('--accent'),
      selectionBackground: `${token('--accent')}50`,
    };
  }

  dispose(): void {
    this.resizes.disconnect();
    this.terminal.dispose();
  }

  /** Tab moves on, the debugger keeps its keys, and copy and paste are as everywhere. */
  private isForThePage({ key, ctrlKey, altKey }: KeyboardEvent): boolean {
    const clipboard = ctrlKey && (key === 'v' || (key === 'c' && this.terminal.hasSelection()));
    return key === 'Tab' || /^F\d+$/.test(key) || clipboard || (altKey && !ctrlKey && /^\d$/.test(key));
  }
}
