import { X } from 'lucide-react';
import { create } from 'zustand';
import { kindOf, type PartType } from '../../bench/catalog.ts';
import type { Offer } from '../../lab/offers/offers.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { attempt } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { restartLab } from '../session/load.ts';
import { applyToBench, useBench } from './section.ts';

const POLL_MS = 250;
/** These would miss what the firmware does when it starts. */
const NEEDED_FROM_THE_START: readonly PartType[] = ['lcd', 'serial', 'i2c-memory', 'spi-memory'];

/** By what was seen. */
const useDismissed = create<string[]>(() => []);
useLab.subscribe(({ firmware }, before) => firmware !== before.firmware && useDismissed.setState([], true));

export function useOffers(): Offer[] {
  const dismissed = useDismissed();
  const offers = usePoll(() => worker.bench.offers(), [], POLL_MS) ?? [];
  return offers.filter(({ seen }) => !dismissed.includes(seen));
}

function restarts({ part, corrects }: Offer): boolean {
  return !corrects && NEEDED_FROM_THE_START.includes(part.type);
}

async function accept(offer: Offer): Promise<void> {
  const { part, corrects } = offer;
  // A second click may come before the offer has gone.
  if (!corrects && useBench.getState().parts.some(({ id }) => id === part.id)) return;
  await applyToBench(corrects ? { type: 'change-part', id: part.id, part } : { type: 'add-part', part });
  if (restarts(offer)) await restartLab();
  if (part.type === 'serial') showPanel('serial');
}

function caption(offer: Offer): string {
  if (offer.corrects) return `Set ${offer.part.id} to match`;
  const title = kindOf(offer.part.type).title.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
  return `Add ${title}${restarts(offer) ? ' and restart' : ''}`;
}

export function OfferList({ offers }: { offers: Offer[] }) {
  return offers.map((offer) => (
    <div key={offer.seen} className="bench-offer">
      <p>{offer.seen}</p>
      <Button variant="primary" onClick={() => attempt(accept(offer))}>
        {caption(offer)}
      </Button>
      <IconButton
        icon={X}
        label="No, thank you"
        onClick={() => useDismissed.setState((dismissed) => [...dismissed, offer.seen], true)}
      />
    </div>
  ));
}
