import { useFocus } from '../code/focus.ts';
import { attempt } from '../lab/notices.ts';
import { worker } from '../lab/worker.ts';
import { runBack, step } from './actions.ts';
import { runToPlace, toggleBreakpointAt } from './breakpoints.ts';

/** What the debugger's keys and buttons do. Alt turns a key backwards. */
export const COMMANDS = {
  run: { keys: 'F5', label: 'Continue', run: () => attempt(worker.run()) },
  pause: { keys: 'F6', label: 'Break', run: () => attempt(worker.pause()) },
  over: { keys: 'F10', label: 'Step over', run: () => step('over', 'forwards') },
  into: { keys: 'F11', label: 'Step into', run: () => step('into', 'forwards') },
  out: { keys: 'Shift+F11', label: 'Step out', run: () => step('out', 'forwards') },
  toCursor: { keys: 'Ctrl+F10', label: 'Run to cursor', run: () => runToPlace(useFocus.getState().cursor) },
  toggle: { keys: 'F9', label: 'Set or clear a breakpoint', run: () => toggleBreakpointAt(useFocus.getState().cursor) },
  runBack: { keys: 'Alt+F5', label: 'Run back to the previous breakpoint', run: runBack },
  backOver: { keys: 'Alt+F10', label: 'Step back over', run: () => step('over', 'backwards') },
  backInto: { keys: 'Alt+F11', label: 'Step back into', run: () => step('into', 'backwards') },
  backOut: { keys: 'Alt+Shift+F11', label: 'Step back to the call', run: () => step('out', 'backwards') },
};
