import { clamp } from '../../../sim/clamp.ts';
import { token } from '../../lab/theme.ts';

const COLOURS = {
  high: '--high',
  highSoft: '--high-soft',
  low: '--low',
  lowSoft: '--low-soft',
  analog: '--analog',
  accent: '--accent',
  accentSoft: '--accent-soft',
  warning: '--warning',
  danger: '--danger',
  dangerSoft: '--danger-soft',
  surface: '--surface',
  line: '--line',
  lineStrong: '--line-strong',
  text: '--text',
  muted: '--text-muted',
};

type Colours = Record<keyof typeof COLOURS, string>;

interface Palette {
  readonly colours: Colours;
  readonly font: string;
}

export function readPalette(): Palette {
  const colours = Object.fromEntries(Object.entries(COLOURS).map(([name, property]) => [name, token(property)]));
  return { colours: colours as Colours, font: `10px ${token('--mono')}` };
}

/** A lane's share of the height. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

/** Far enough outside the plot that a shape's end is not seen. */
const OFF_SCREEN = 20;
const TAG = { padding: 4, height: 14 };

/** A canvas whose x is 0 at the plot's left edge, with the scale from ticks to pixels. */
export class Pen {
  readonly colours: Colours;
  /** The font has one width for all characters. */
  readonly characterWidth: number;

  constructor(
    readonly context: CanvasRenderingContext2D,
    palette: Palette,
    readonly width: number,
    readonly from: number,
    readonly span: number,
  ) {
    this.colours = palette.colours;
    context.font = palette.font;
    context.textBaseline = 'middle';
    this.characterWidth = context.measureText('0').width;
  }

  exactX(time: number): number {
    return ((time - this.from) / this.span) * this.width;
  }

  /** In whole pixels, and never far off the plot. */
  x(time: number): number {
    return Math.round(clamp(this.exactX(time), -OFF_SCREEN, this.width + OFF_SCREEN));
  }

  box(colour: string, x: number, y: number, width: number, height: number, opacity = 1): void {
    const { context } = this;
    context.fillStyle = colour;
    context.globalAlpha = opacity;
    context.fillRect(x, y, width, height);
    context.globalAlpha = 1;
  }

  text(colour: string, text: string, x: number, y: number, align: CanvasTextAlign = 'left'): void {
    this.context.fillStyle = colour;
    this.context.textAlign = align;
    this.context.fillText(text, Math.round(x), Math.round(y) + 0.5);
  }

  widthOf(text: string): number {
    return text.length * this.characterWidth;
  }

  /** Text on a plate, centred on that point as far as the plot's edges allow. */
  tag(plate: string, colour: string, text: string, x: number, y: number): void {
    const width = Math.ceil(this.widthOf(text)) + 2 * TAG.padding;
    const left = Math.round(clamp(x - width / 2, 0, this.width - width));
    this.box(plate, left, Math.round(y - TAG.height / 2), width, TAG.height);
    this.text(colour, text, left + TAG.padding, y);
  }

  /** Centres the text in what can be seen of a stretch. False if it does not fit. */
  label(colour: string, text: string, left: number, right: number, { top, bottom }: Band): boolean {
    const [start, end] = [Math.max(left, 0), Math.min(right, this.width)];
    if (this.widthOf(text) + TAG.padding > end - start) return false;
    this.text(colour, text, (start + end) / 2, (top + bottom) / 2, 'center');
    return true;
  }
}
