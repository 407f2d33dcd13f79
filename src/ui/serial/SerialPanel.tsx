import { Plus, SquareTerminal } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import type { PartView } from '../../../workers/api/bench.ts';
import { OfferList, useOffers } from '../bench/Offers.tsx';
import { PartDialog } from '../bench/PartDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { EmptyState } from '../controls/EmptyState.tsx';
import { Select } from '../controls/Select.tsx';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import '../bench/bench.css';
import './serial.css';

const SerialTerminal = lazy(async () => ({ default: (await import('./SerialTerminal.tsx')).SerialTerminal }));

function NoTerminal() {
  const offers = useOffers().filter(({ part }) => part.type === 'serial');
  const [adding, setAdding] = useState(false);
  return (
    <div className="panel-body">
      <EmptyState icon={SquareTerminal} title="No terminal is wired to the chip">
        <div className="serial-offers">
          {offers.length === 0 && <p>When the firmware starts a UART, a terminal to match is offered here.</p>}
          <OfferList offers={offers} />
          <Button icon={Plus} onClick={() => setAdding(true)}>
            Choose the pins and the rate
          </Button>
        </div>
      </EmptyState>
      {adding && <PartDialog type="serial" onClose={() => setAdding(false)} />}
    </div>
  );
}

export default function SerialPanel() {
  const bench = usePoll(() => worker.bench.view(), []);
  const [chosen, choose] = useState('');
  if (!bench) return null;
  const ports = bench.parts.filter((part): part is PartView<'serial'> => part.config.type === 'serial');
  if (ports.length === 0) return <NoTerminal />;
  const port = ports.find(({ config }) => config.id === chosen) ?? ports[0];
  const { id } = port.config;
  return (
    <Suspense>
      <SerialTerminal key={id} part={port}>
        {ports.length > 1 && (
          <Select aria-label="Terminal" value={id} options={ports.map(({ config }) => config.id)} onChange={choose} />
        )}
      </SerialTerminal>
    </Suspense>
  );
}
