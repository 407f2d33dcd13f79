import { Activity, Route, Unplug } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { PinSnapshot } from '../../lab/snapshot-pins.ts';
import { drivePin } from '../bench/section.ts';
import { IconButton } from '../controls/Button.tsx';
import { showPanel } from '../lab/panels.ts';
import { useSelection } from '../lab/selection.ts';
import { useLab } from '../lab/store.ts';
import { BEAT_MS, usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { addSignal } from '../waveforms/section.ts';
import './chip.css';
import { factsOf, levelOf } from './describe.ts';
import { Package } from './Package.tsx';

export default function ChipPanel() {
  const part = useLab((lab) => lab.part);
  const pins = usePoll(() => worker.pins(), [], BEAT_MS) ?? [];
  const selectedName = useSelection((selection) => selection?.name);
  const selected = pins.find(({ name }) => name === selectedName);
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (selectedName) body.current?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' });
  }, [selectedName]);
  return (
    <>
      <div ref={body} className="panel-body package-area">
        <Package part={part} pins={pins} selected={selected?.name} />
      </div>
      <div className="pin-details">
        {selected ? (
          <PinDetails pin={selected} />
        ) : (
          <p className="muted">
            Click a pin to drive it to the opposite level. Arrows show who drives: the chip, or the outside.
          </p>
        )}
      </div>
    </>
  );
}

function PinDetails({ pin }: { pin: PinSnapshot }) {
  const { name, held, analog, blurred } = pin;
  const facts = factsOf(pin).join(', ');
  return (
    <>
      <p title={facts}>
        <strong>{name}</strong>{' '}
        {!blurred && <span className={`badge ${analog ? 'analog' : levelOf(pin)}`}>{levelOf(pin)}</span>} {facts}
      </p>
      {held && (
        <IconButton icon={Unplug} label="Release the pin" keys="Delete" onClick={() => drivePin(name, 'open')} />
      )}
      <IconButton icon={Route} label="Why is it at this level?" onClick={() => showPanel('rows')} />
      <IconButton icon={Activity} label="Add it to the waveforms" onClick={() => addSignal(name)} />
    </>
  );
}
