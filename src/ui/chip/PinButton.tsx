import { X } from 'lucide-react';
import { memo } from 'react';
import type { PinSnapshot } from '../../lab/snapshot-pins.ts';
import { drivePin } from '../bench/section.ts';
import { select } from '../lab/selection.ts';
import { captionOf, factsOf, levelOf } from './describe.ts';

interface PinButtonProps {
  pin: PinSnapshot;
  selected: boolean;
  /** The package is one stop for the Tab key; the arrows move within it. */
  tabStop: boolean;
}

/** On a 14 by 12 grid, so that no level is told by colour alone. */
const GLYPHS = {
  high: 'M2 9h3V3h7',
  low: 'M2 3h3v6h7',
  fast: 'M1 9h2V3h3v6h3V3h3v6h1',
  analog: 'M1 6q3-8 6 0t6 0',
  floating: 'M3 6h2m1 0h2m1 0h2',
};

export const PinButton = memo(function PinButton({ pin, selected, tabStop }: PinButtonProps) {
  const { name, high, analog, blurred, driver, held, mode } = pin;
  const look = analog ? 'analog' : blurred ? 'fast' : !driver ? 'floating' : high ? 'high' : 'low';
  const unused = !driver && mode === 'high-Z analog';
  const description = [name, levelOf(pin), ...factsOf(pin)].join(', ');
  const choose = () => select({ kind: 'pin', name });
  const release = () => drivePin(name, 'open');
  return (
    <>
      <button
        type="button"
        className={`pin ${look}${unused ? ' unused' : ''}${selected ? ' chosen' : ''}`}
        data-pin={name}
        aria-label={description}
        title={`${description}.\nClick to drive it ${high ? 'low' : 'high'}${held ? ', Shift+click to release it' : ''}. Right-click to select it.`}
        tabIndex={tabStop ? 0 : -1}
        onClick={({ shiftKey }) => {
          choose();
          if (shiftKey) release();
          else drivePin(name, high ? 'low' : 'high');
        }}
        onKeyDown={({ key }) => (key === 'Delete' || key === 'Backspace') && release()}
        onContextMenu={(event) => {
          event.preventDefault();
          choose();
        }}
      >
        <span className="pin-leg">
          <svg viewBox="0 0 14 12" aria-hidden>
            <path d={GLYPHS[look]} />
          </svg>
        </span>
        <span className="pin-name">{name}</span>
        <span className={`pin-flow ${!driver ? '' : driver.inChip ? 'out' : 'in'}`} />
        {!unused && (
          <span className="pin-caption">
            <span>{captionOf(pin)}</span>
          </span>
        )}
      </button>
      {held && (
        <button
          type="button"
          className="pin-release"
          tabIndex={-1}
          aria-label={`Release ${name}`}
          title={`Release ${name}`}
          onClick={release}
        >
          <X aria-hidden />
        </button>
      )}
    </>
  );
});
