import { useState } from 'react';
import { pinVoltageId } from '../../lab/recording/signals.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { closeDialog } from './dialogs.ts';
import { removeLane } from './lane-actions.ts';
import { addSignal, useWaveforms } from './section.ts';
import { useCatalog } from './use-catalog.ts';
import { lanesOf, useAnswers } from './view.ts';

/** So that `p1.0` finds `P1[0]`, and `dbc00` finds `DBB00`. */
function plain(text: string): string {
  return text
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '')
    .replace(/^(D[BC])B/, '$1C');
}

export function SignalPicker() {
  const [search, setSearch] = useState('');
  const lanes = useAnswers(lanesOf);
  const { signals, hidden = [] } = useWaveforms();
  const catalog = useCatalog();
  const wanted = plain(search);
  const groups = catalog
    .map(({ title, ids }) => ({
      title,
      ids: ids.filter((id) => plain(id).includes(wanted) || plain(title).includes(wanted)),
    }))
    .filter(({ ids }) => ids.length > 0);

  // The lanes lag a moment behind a change, and a checkbox must not.
  const isShown = (id: string): boolean =>
    signals.includes(id) ||
    lanes.some(
      (lane) => lane.id === id && (!hidden.includes(id) || lane.chosenAs.some((name) => signals.includes(name))),
    );
  const toggle = (id: string) => {
    if (isShown(id)) return removeLane(id);
    // On its own, an analog pin would stand for its voltage.
    if (lanes.some((shown) => shown.id === pinVoltageId(id))) addSignal(pinVoltageId(id));
    addSignal(id);
  };
  const takeBestMatch = () => {
    const ids = groups.flatMap((group) => group.ids);
    const best = ids.find((id) => plain(id) === wanted) ?? ids[0];
    if (!wanted || !best) return;
    if (!isShown(best)) toggle(best);
    closeDialog();
  };

  return (
    <Dialog
      title="Signals"
      wide
      onClose={closeDialog}
      actions={
        <>
          <Button
            disabled={signals.length + hidden.length === 0}
            onClick={() => useWaveforms.setState({ signals: [], hidden: [] })}
          >
            Show the active ones only
          </Button>
          <Button variant="primary" onClick={closeDialog}>
            Done
          </Button>
        </>
      }
    >
      <input
        type="search"
        aria-label="Search signals"
        placeholder="Search, such as P1.4, DBC00, Row0 or VC3. Enter adds the first match."
        value={search}
        onChange={(event) => setSearch(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return;
          event.preventDefault();
          takeBestMatch();
        }}
      />
      <div className="waves-catalog">
        {groups.map(({ title, ids }) => (
          <fieldset key={title}>
            <legend className="caption">{title}</legend>
            {ids.map((id) => (
              <label key={id}>
                <input type="checkbox" checked={isShown(id)} onChange={() => toggle(id)} />
                {id}
              </label>
            ))}
          </fieldset>
        ))}
        {catalog.length > 0 && groups.length === 0 && <p className="muted">This chip has no signal like that.</p>}
      </div>
    </Dialog>
  );
}
