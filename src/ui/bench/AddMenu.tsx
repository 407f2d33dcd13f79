import type { ReactElement } from 'react';
import { PART_GROUPS, kindOf, type PartType } from '../../bench/catalog.ts';
import { Menu, MenuItem } from '../controls/Menu.tsx';

export function AddMenu({ trigger, onChoose }: { trigger: ReactElement; onChoose: (type: PartType) => void }) {
  return (
    <Menu trigger={trigger}>
      <div className="bench-catalog">
        {Object.entries(PART_GROUPS).map(([group, kinds]) => (
          <div key={group} role="group" aria-label={group}>
            <p className="caption" aria-hidden>
              {group}
            </p>
            {(Object.keys(kinds) as PartType[]).map((type) => (
              <MenuItem key={type} onSelect={() => onChoose(type)}>
                <span title={kindOf(type).summary}>{kindOf(type).title}</span>
              </MenuItem>
            ))}
          </div>
        ))}
      </div>
    </Menu>
  );
}
