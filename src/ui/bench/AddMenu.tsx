import { Fragment, type ReactElement } from 'react';
import { PART_TYPES, kindOf, type PartType } from '../../bench/catalog.ts';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu.tsx';

/** The catalog lists displays, controls, buses, analog parts and passive ones, in that order. */
const GROUP_STARTS: readonly PartType[] = ['button', 'serial', 'slider', 'pull-up'];

export function AddMenu({ trigger, onChoose }: { trigger: ReactElement; onChoose: (type: PartType) => void }) {
  return (
    <Menu trigger={trigger}>
      {PART_TYPES.map((type) => (
        <Fragment key={type}>
          {GROUP_STARTS.includes(type) && <MenuSeparator />}
          <MenuItem hint={kindOf(type).summary} onSelect={() => onChoose(type)}>
            {kindOf(type).title}
          </MenuItem>
        </Fragment>
      ))}
    </Menu>
  );
}
