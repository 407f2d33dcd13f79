import {
  ArrowDownToDot,
  ArrowRightToLine,
  ArrowUpFromDot,
  CornerLeftUp,
  Pause,
  Play,
  RedoDot,
  Rewind,
  StepBack,
  UndoDot,
  type LucideIcon,
} from 'lucide-react';
import { IconButton } from '../controls/Button.tsx';
import { COMMANDS } from './commands.ts';
import { useCpu } from './cpu.ts';

/** Backwards on the left and forwards on the right. */
export function StepButtons() {
  const moving = useCpu(({ view }) => view?.moving ?? true);
  const outermost = useCpu(({ view }) => !view?.moving && view?.stack.length === 1);
  const button = (name: keyof typeof COMMANDS, icon: LucideIcon, disabled = false) => {
    const { label, keys, run } = COMMANDS[name];
    return <IconButton icon={icon} label={label} keys={keys} disabled={disabled} onClick={() => run()} />;
  };
  return (
    <>
      {button('runBack', Rewind)}
      {button('backOut', CornerLeftUp, outermost)}
      {button('backInto', StepBack)}
      {button('backOver', UndoDot)}
      <span className="divider" />
      {moving ? button('pause', Pause) : button('run', Play)}
      {button('over', RedoDot)}
      {button('into', ArrowDownToDot)}
      {button('out', ArrowUpFromDot, outermost)}
      {button('toCursor', ArrowRightToLine)}
    </>
  );
}
