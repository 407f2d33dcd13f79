import { memo, type ReactNode } from 'react';
import { isMarked, useLive, useSignalState, useSignalText } from './live.ts';
import { CARD_PADDING } from './card.ts';
import { TAG_PADDING, type Box, type Card, type Part, type Point, type Shape, type Tag, type Wire } from './scene.ts';
import { LINE_HEIGHT, textWidth } from './text.ts';

const ARROW_LENGTH = 6;
const LEVEL_MARKS: Record<string, string> = { high: '1', low: '0' };

const classes = (...names: unknown[]): string => names.filter(Boolean).join(' ');

function WireShape({ points, subject, signal, faint, arrow, over, dots = [], towards }: Wire) {
  const state = useSignalState(faint ? null : signal);
  const marked = useLive(
    (live) => isMarked(live, subject, faint) && (towards === undefined || live.marked.has(towards)),
  );
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const angle = Math.atan2(y - fromY, x - fromX);
  const end: Point = arrow ? [x - ARROW_LENGTH * Math.cos(angle), y - ARROW_LENGTH * Math.sin(angle)] : [x, y];
  const path = `M${[...points.slice(0, -1), end].join('L')}`;
  return (
    <g className={classes('wire', state, faint && 'faint', marked && 'marked')} data-subject={subject}>
      {over && <path className="casing" d={path} />}
      <path className="halo" d={path} />
      <path className="line" d={path} />
      {arrow && (
        <path
          className="solid"
          d="M0 0l-7 -3.5v7z"
          transform={`translate(${x} ${y})rotate(${(angle * 180) / Math.PI})`}
        />
      )}
      {dots.map(([cx, cy]) => (
        <circle key={`${cx} ${cy}`} className="solid" cx={cx} cy={cy} r={3} />
      ))}
    </g>
  );
}

interface ButtonProps extends Part, Box {
  className: string;
  label: string;
  children: ReactNode;
}

/** The frame of anything that can be selected. The schematic handles its clicks and keys. */
function Selectable({ x, y, width, height, subject, signal, faint, className, label, children }: ButtonProps) {
  const state = useSignalState(faint ? null : signal);
  const marked = useLive((live) => isMarked(live, subject, faint));
  const selected = useLive((live) => live.selected === subject);
  const spokenState = state === 'analog' || state === undefined ? '' : `, ${state === 'fast' ? 'switching' : state}`;
  return (
    <g
      role="button"
      tabIndex={-1}
      aria-label={label + spokenState}
      aria-pressed={selected}
      className={classes(className, state, faint && 'faint', marked && 'marked')}
      data-subject={subject}
      transform={`translate(${x} ${y})`}
    >
      <title>{label}</title>
      <rect x={0.5} y={0.5} width={width - 1} height={height - 1} rx={className.includes('net') ? height / 2 : 3} />
      {children}
    </g>
  );
}

function Value({ signal, x, y, className }: { signal?: string | null; x: number; y: number; className: string }) {
  const [state, text] = [useSignalState(signal), useSignalText(signal)];
  return (
    <text className={classes('value', className, state)} x={x} y={y}>
      {text}
    </text>
  );
}

/** A reading that sits on its wire. */
function WireValue({ signal, x, y }: { signal: string; x: number; y: number }) {
  const text = useSignalText(signal);
  if (text === undefined) return null;
  const width = textWidth(text, 'tag') + 6;
  return (
    <g data-subject={signal}>
      <rect className="plate" x={x - width / 2} y={y - 6} width={width} height={12} rx={3} />
      <Value signal={signal} x={x} y={y + 3.5} className="middle" />
    </g>
  );
}

function LevelMark({ signal, x, y }: { signal?: string | null; x: number; y: number }) {
  const state = useSignalState(signal);
  if (state === 'fast') return <path className="pulses" d={`M${x - 9} ${y - 0.5}h2v-6h3.5v6h3.5v-3`} />;
  return (
    <text className={classes('value end', state)} x={x - 1} y={y}>
      {LEVEL_MARKS[state ?? '']}
    </text>
  );
}

function TagShape(tag: Tag) {
  const { text, look, shows, signal, width, faint } = tag;
  const baseline = 11.5;
  const shown = faint ? undefined : shows;
  return (
    <Selectable {...tag} className={`tag-shape ${look}`}>
      <text className={classes('tag', !shown && 'middle')} x={shown ? TAG_PADDING : width / 2} y={baseline}>
        {text}
      </text>
      {shown === 'level' && <LevelMark signal={signal} x={width - TAG_PADDING + 1} y={baseline} />}
      {shown === 'value' && <Value signal={signal} x={width - TAG_PADDING} y={baseline} className="end" />}
    </Selectable>
  );
}

function CardShape(card: Card) {
  const { texts, signal, width, idle, faint, linear } = card;
  const clipping = useSignalState(signal) === 'clipping' && linear;
  return (
    <Selectable
      {...card}
      signal={null}
      label={clipping ? `${card.label}, clipping` : card.label}
      className={classes('card', idle && 'idle', clipping && 'clips')}
    >
      {texts.map(({ text, style, x, y, warns }, index) => (
        <text key={index} className={classes(style, warns && 'warns')} x={x} y={y}>
          {text}
        </text>
      ))}
      {signal && !faint && <Value signal={signal} x={width - CARD_PADDING} y={LINE_HEIGHT} className="end" />}
      {clipping && (
        <g className="flag" transform={`translate(${Math.floor(width / 2) + 6} -9)`}>
          <rect width={44} height={12} rx={3} />
          <text className="tag middle" x={22} y={9}>
            clipping
          </text>
        </g>
      )}
    </Selectable>
  );
}

function AnyShape({ shape }: { shape: Shape }) {
  switch (shape.type) {
    case 'wire':
      return <WireShape {...shape} />;
    case 'tag':
      return <TagShape {...shape} />;
    case 'card':
      return <CardShape {...shape} />;
    case 'value':
      return <WireValue {...shape} />;
    case 'note':
      return (
        <text className={classes('note', shape.style, shape.anchor)} x={shape.x} y={shape.y + 3.5}>
          {shape.text}
        </text>
      );
    case 'outline':
      return (
        <path className={shape.look} d={shape.path}>
          {shape.label && <title>{shape.label}</title>}
        </path>
      );
  }
}

/** A new scene is mostly the old one: a DAC's code or a PWM's duty changes one card. */
export const ShapeView = memo(AnyShape, (a, b) => JSON.stringify(a.shape) === JSON.stringify(b.shape));
