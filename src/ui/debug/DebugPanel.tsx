import { Tabs } from 'radix-ui';
import { useState, type ComponentType } from 'react';
import { BreakpointList } from './BreakpointList.tsx';
import { CallStack } from './CallStack.tsx';
import { useCpu, useView, type View } from './cpu.ts';
import { CpuRegisters } from './CpuRegisters.tsx';
import { InterruptList } from './InterruptList.tsx';
import { Timing } from './Timing.tsx';
import { Variables } from './Variables.tsx';
import './debug.css';

const PAGES: Record<string, ComponentType<{ view: View }>> = {
  Variables,
  Stack: CallStack,
  Breaks: BreakpointList,
  Interrupts: InterruptList,
  Time: Timing,
};

export default function DebugPanel() {
  const view = useView();
  const hasVariables = useCpu(({ map }) => map.info.globals.length > 0);
  const [chosen, setChosen] = useState<string>();
  return (
    <Tabs.Root
      className="debug-panel"
      value={chosen ?? (hasVariables ? 'Variables' : 'Interrupts')}
      onValueChange={setChosen}
    >
      {view && <CpuRegisters view={view} />}
      <Tabs.List className="debug-tabs" aria-label="Debugger">
        {Object.keys(PAGES).map((name) => (
          <Tabs.Trigger key={name} value={name}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {Object.entries(PAGES).map(([name, Page]) => (
        <Tabs.Content key={name} value={name} className="panel-body">
          {view && <Page view={view} />}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
