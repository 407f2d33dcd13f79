import { useMemo } from 'react';
import { XIO } from '../../chip/core/processor-state.ts';
import { useCpu, useView } from '../debug/cpu.ts';
import { StepButtons } from '../debug/StepButtons.tsx';
import { useLab } from '../lab/store.ts';
import { Choosers } from './Choosers.tsx';
import { CodeRows } from './CodeRows.tsx';
import { useFocus } from './focus.ts';
import { disassemble, sourceListing } from './listing.ts';
import { Status } from './Status.tsx';
import './code.css';
import './syntax.css';

export default function CodePanel() {
  const view = useView();
  const map = useCpu((cpu) => cpu.map);
  const part = useLab((lab) => lab.part);
  const file = useFocus(({ cursor }) => ('file' in cursor ? cursor.file : undefined));

  const flash = file === undefined ? view?.flash : undefined;
  const address = view && !view.moving ? view.registers.pc : undefined;
  const bank = view && !view.moving && view.registers.f & XIO ? 1 : 0;
  const disassembly = useMemo(() => flash && disassemble(flash, part, map), [flash, part, map]);
  const instructions = useMemo(
    () => disassembly?.listing(address === undefined ? undefined : { address, bank }),
    [disassembly, address, bank],
  );
  const source = useMemo(
    () => (file !== undefined && map.info.files[file] ? sourceListing(map, file) : undefined),
    [map, file],
  );
  const listing = source ?? instructions;

  return (
    <>
      <div className="panel-toolbar code-toolbar">
        <StepButtons />
        <span className="divider" />
        <Choosers map={map} labels={disassembly?.routines} />
      </div>
      {view && listing ? (
        <CodeRows key={file} listing={listing} view={view} map={map} />
      ) : (
        <div className="panel-body" />
      )}
      {view && <Status view={view} map={map} />}
    </>
  );
}
