import { EllipsisVertical, Pencil, Trash2 } from 'lucide-react';
import { memo, useState, type ComponentType } from 'react';
import type { PartView } from '../../../workers/api/bench.ts';
import { kindOf } from '../../bench/catalog.ts';
import { IconButton } from '../controls/Button.tsx';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { attempt } from '../lab/notices.ts';
import { select, useSelection } from '../lab/selection.ts';
import type { FaceProps } from './faces/face.ts';
import { FACES } from './faces/faces.ts';
import { PartDialog } from './PartDialog.tsx';
import { applyToBench } from './section.ts';

const MOST_PINS_LISTED = 4;

function Pins({ pins }: { pins: string[] }) {
  if (pins.length > MOST_PINS_LISTED) return <span title={pins.join(' ')}>{`${pins[0]} … ${pins.at(-1)}`}</span>;
  return pins.map((name) => (
    <button key={name} type="button" title="Select this pin" onClick={() => select({ kind: 'pin', name })}>
      {name}
    </button>
  ));
}

function reveal(card: HTMLElement | null): void {
  card?.scrollIntoView({ block: 'nearest' });
}

export const PartCard = memo(function PartCard({ part, vdd, isNew }: { part: PartView; vdd: number; isNew: boolean }) {
  const { config, pins } = part;
  const { id, type } = config;
  const [editing, setEditing] = useState(false);
  const selected = useSelection((selection) => selection !== null && pins.includes(selection.name));
  const { wide } = FACES[type];
  const Face = FACES[type].Face as ComponentType<FaceProps>;
  const face = <Face {...part} vdd={vdd} />;
  const { title } = kindOf(type);
  return (
    <section
      ref={isNew ? reveal : undefined}
      className={`bench-card ${wide ? 'wide' : 'small'} ${selected ? 'selected' : ''}`}
      aria-label={`${title} ${id}`}
    >
      {!wide && face}
      <div className="bench-label">
        <strong title={`${title} ${id}`}>{id}</strong>
        <span className="bench-pins">
          <Pins pins={pins} />
        </span>
      </div>
      <Menu trigger={<IconButton icon={EllipsisVertical} label={`Edit or remove ${id}`} />}>
        <MenuItem icon={Pencil} onSelect={() => setEditing(true)}>
          Edit
        </MenuItem>
        <MenuItem icon={Trash2} onSelect={() => attempt(applyToBench({ type: 'remove-part', id }))}>
          Remove
        </MenuItem>
      </Menu>
      {wide && <div className="bench-face">{face}</div>}
      {editing && <PartDialog type={type} config={config} onClose={() => setEditing(false)} />}
    </section>
  );
});
