import { carryBreakpoint } from '../../lab/debugger/carry-breakpoint.ts';
import { addShortcuts } from '../lab/shortcuts.ts';
import { useLab } from '../lab/store.ts';
import { useBreakpoints } from './breakpoints.ts';
import { COMMANDS } from './commands.ts';

export { useBreakpoints };

// Until there is something to debug the keys are only listed, and F5 is the browser's.
addShortcuts(
  'Debugger',
  Object.values(COMMANDS).map(({ keys, label }) => ({ keys, label })),
);
useLab.subscribe(({ firmware }, was) => {
  if (firmware && !was.firmware) addShortcuts('Debugger', Object.values(COMMANDS));
  // A rebuild moves lines and variables. Any other firmware clears the breakpoints afterwards.
  const [before, after] = [was.firmware?.debug, firmware?.debug];
  if (!before || !after || before === after) return;
  useBreakpoints.setState(({ breakpoints }) => ({
    breakpoints: breakpoints.map((breakpoint) => carryBreakpoint(breakpoint, before, after)),
  }));
});
