import { attempt } from '../lab/notices.ts';
import { worker } from '../lab/worker.ts';

export function drivePin(pin: string, drive: 'high' | 'low' | 'open'): void {
  attempt(worker.apply({ type: 'drive', pin, drive }));
}
