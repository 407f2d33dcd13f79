import { Cable, Plus, Trash2, Zap } from 'lucide-react';
import { useState } from 'react';
import type { PartType } from '../../bench/catalog.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { EmptyState } from '../controls/EmptyState.tsx';
import { BEAT_MS, usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { AddMenu } from './AddMenu.tsx';
import { ConditionsBar } from './ConditionsBar.tsx';
import { OfferList, useOffers } from './Offers.tsx';
import { PartCard } from './PartCard.tsx';
import { PartDialog } from './PartDialog.tsx';
import { useBench } from './section.ts';
import './bench.css';

export default function BenchPanel() {
  const bench = usePoll(() => worker.bench.view(), [], BEAT_MS);
  const offers = useOffers();
  const spare = useBench((state) => state.spare);
  const [adding, setAdding] = useState<PartType | null>(null);
  const [newest, setNewest] = useState<string>();
  const [conditionsShown, showConditions] = useState(false);
  if (!bench) return null;
  const empty = bench.parts.length + offers.length + spare.length === 0;
  return (
    <>
      <div className="panel-toolbar">
        <AddMenu trigger={<Button icon={Plus}>Add a part</Button>} onChoose={setAdding} />
        <span className="spacer" />
        <Button
          variant="quiet"
          icon={Zap}
          title="Change the supply and the temperature"
          aria-pressed={conditionsShown}
          onClick={() => showConditions(!conditionsShown)}
        >
          Vdd {bench.vdd.toFixed(2)} V, {bench.celsius} °C
        </Button>
      </div>
      {conditionsShown && <ConditionsBar {...bench} />}
      <div className="panel-body">
        {empty ? (
          <EmptyState icon={Cable} title="Nothing is wired to the chip">
            Add an LED, a button, a display or a signal source. Parts come and go while the firmware runs.
          </EmptyState>
        ) : (
          <div className="bench-parts">
            <OfferList offers={offers} />
            {bench.parts.map((part) => (
              <PartCard
                key={`${part.config.type} ${part.config.id}`}
                part={part}
                vdd={bench.vdd}
                isNew={part.config.id === newest}
              />
            ))}
            {spare.map((entry, index) => (
              <p key={index} className="bench-spare">
                <span>
                  <strong>{entry.part.id}</strong> is not connected. {entry.reason}
                </span>
                <IconButton
                  icon={Trash2}
                  label={`Remove ${entry.part.id}`}
                  onClick={() => useBench.setState({ spare: spare.toSpliced(index, 1) })}
                />
              </p>
            ))}
          </div>
        )}
      </div>
      {adding && <PartDialog type={adding} onAdded={setNewest} onClose={() => setAdding(null)} />}
    </>
  );
}
