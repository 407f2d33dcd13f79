import type { CSSProperties } from 'react';
import { useLab } from '../../lab/store.ts';
import { lightness, type FaceProps } from './face.ts';

/** At this speed and below the eye no longer blends what the chip does. */
const SLOW_MOTION = 0.01;

/** Whether to show this very moment, in place of the mean of the last few. */
function useInstant(): boolean {
  return useLab(({ snapshot, speed }) => !snapshot.running || speed <= SLOW_MOTION);
}

export function LedFace({ config, view }: FaceProps<'led'>) {
  const brightness = useInstant() ? Number(view.lit) : view.brightness;
  const percent = Math.round(brightness * 100);
  const words = percent === 0 ? 'off' : percent === 100 ? 'on' : `${percent} %`;
  return (
    <span className={`bench-lamp ${config.color}`} role="img" aria-label={`${config.id}, ${words}`}>
      <span className="bench-led" style={{ '--light': lightness(brightness) } as CSSProperties} />
      {words}
    </span>
  );
}

/** Segments a to g, and the point. */
const SEGMENTS = [
  'M5 4l2-2h12l2 2-2 2H7z',
  'M22 5l2 2v12l-2 2-2-2V7z',
  'M22 23l2 2v12l-2 2-2-2V25z',
  'M5 40l2-2h12l2 2-2 2H7z',
  'M4 23l2 2v12l-2 2-2-2V25z',
  'M4 5l2 2v12l-2 2-2-2V7z',
  'M5 22l2-2h12l2 2-2 2H7z',
  'M30.5 40a2.2 2.2 0 1 0 0 .1z',
];
const DIGIT_WIDTH = 34;

export function SevenSegmentFace({ config, view }: FaceProps<'seven-segment'>) {
  const slow = useLab(({ speed }) => speed <= SLOW_MOTION);
  const width = view.brightness.length * DIGIT_WIDTH + 12;
  return (
    <svg
      className={`bench-digits ${config.color}`}
      viewBox={`-11 -6 ${width} 56`}
      width={width}
      role="img"
      aria-label={`${config.id} shows ${view.text.trim() || 'nothing'}`}
    >
      {(slow ? view.drive : view.brightness).map((digit, place) => (
        <g key={place} transform={`translate(${place * DIGIT_WIDTH}) skewX(-6)`}>
          {digit.map((brightness, segment) => (
            <path key={segment} d={SEGMENTS[segment]} opacity={0.1 + 0.9 * brightness ** 0.7} />
          ))}
        </g>
      ))}
    </svg>
  );
}

export function VoltmeterFace({ config, view }: FaceProps<'voltmeter'>) {
  const instant = useInstant();
  const range = `${view.min.toFixed(3)} to ${view.max.toFixed(3)} V`;
  return (
    <div className="bench-row">
      <span
        className="bench-meter"
        role="img"
        aria-label={`${config.id}, ${(instant ? view.volts : view.mean).toFixed(3)} V`}
      >
        {(instant ? view.volts : view.mean).toFixed(3)} V
      </span>
      <span className="muted">{instant ? 'now' : view.max - view.min < 0.001 ? 'steady' : `mean of ${range}`}</span>
    </div>
  );
}
