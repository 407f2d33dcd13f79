import { addShortcuts } from '../lab/shortcuts.ts';
import { useLab } from '../lab/store.ts';
import { COMMANDS } from './commands.ts';

export { useBreakpoints } from './breakpoints.ts';

// Until there is something to debug the keys are only listed, and F5 is the browser's.
addShortcuts(
  'Debugger',
  Object.values(COMMANDS).map(({ keys, label }) => ({ keys, label })),
);
useLab.subscribe(({ firmware }, was) => {
  if (firmware && !was.firmware) addShortcuts('Debugger', Object.values(COMMANDS));
});
