import type { CSSProperties, KeyboardEvent } from 'react';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import type { PinSnapshot } from '../../lab/snapshot-pins.ts';
import { reset } from '../app/commands.ts';
import { select } from '../lab/selection.ts';
import { PinButton } from './PinButton.tsx';

interface PackageProps {
  part: PartSpec;
  pins: PinSnapshot[];
  selected: string | undefined;
}

/** Pins are numbered anticlockwise from the top of the left side. */
const TWO_SIDES = ['left', 'right'];
const FOUR_SIDES = ['left', 'bottom', 'right', 'top'];
const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
};

/** The chip from above. In a small panel the style sheet unfolds a square package into two rows. */
export function Package({ part, pins, selected }: PackageProps) {
  const { kind, pins: names, pinoutUnknown } = part.package;
  const square = kind === 'TQFP' || kind === 'QFN';
  const sides = square ? FOUR_SIDES : TWO_SIDES;
  const perSide = names.length / sides.length;
  const tabStop = selected ?? names.find((name) => pins.some((pin) => pin.name === name));
  const style = { '--rows': names.length / 2, '--per-side': perSide } as CSSProperties;
  return (
    <div
      className={`package ${square ? 'square' : ''} ${pinoutUnknown ? 'unnumbered' : ''}`}
      style={style}
      role="group"
      aria-label={`Pins of the ${part.name}`}
      onKeyDown={moveByArrow}
    >
      <div className="package-body">
        <span>{part.name}</span>
      </div>
      {sides.map((side, index) => (
        <div key={side} className={`package-side ${side}`}>
          {names.slice(index * perSide, (index + 1) * perSide).map((name, offset) => {
            const pin = pins.find((other) => other.name === name);
            return (
              <div key={offset} className={`pin-place ${name === 'NC' ? 'unconnected' : ''}`}>
                <span className="pin-number" aria-hidden>
                  {index * perSide + offset + 1}
                </span>
                {pin ? (
                  <PinButton pin={pin} selected={name === selected} tabStop={name === tabStop} />
                ) : (
                  <FixedPin name={name} />
                )}
              </div>
            );
          })}
        </div>
      ))}
    </div>
  );
}

function FixedPin({ name }: { name: string }) {
  const face = (
    <>
      <span className="pin-leg" />
      <span className="pin-name">{name}</span>
    </>
  );
  if (name !== 'XRES') return <span className="pin fixed">{face}</span>;
  return (
    <button
      type="button"
      className="pin fixed"
      tabIndex={-1}
      title="Click to reset the chip"
      onClick={() => reset('xres')}
    >
      {face}
    </button>
  );
}

/** To the nearest pin in the arrow's direction, whichever way the package is laid out. */
function moveByArrow(event: KeyboardEvent<HTMLElement>): void {
  const arrow = ARROWS[event.key];
  if (!arrow) return;
  event.preventDefault();
  const centre = (element: Element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  const [fromX, fromY] = centre(event.target as Element);
  const [nearest] = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-pin]')]
    .map((button) => {
      const [x, y] = centre(button);
      const ahead = (x - fromX) * arrow[0] + (y - fromY) * arrow[1];
      const aside = Math.abs((x - fromX) * arrow[1] + (y - fromY) * arrow[0]);
      return { button, ahead, distance: ahead + 2 * aside };
    })
    .filter(({ ahead }) => ahead > 1)
    .sort((a, b) => a.distance - b.distance);
  if (!nearest) return;
  nearest.button.focus();
  select({ kind: 'pin', name: nearest.button.dataset.pin! });
}
