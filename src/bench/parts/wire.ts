import { Part, defineKind, key } from '../part.ts';
import { pin } from '../values.ts';

export const wire = defineKind({
  title: 'Wire',
  summary: 'Joins two pins',
  keys: { from: key('From', 'pin', pin), to: key('To', 'pin', pin) },
  create(leads, config) {
    const [from, to] = [leads.socket.pin(config.from), leads.socket.pin(config.to)];
    from.wire(to, true);
    leads.onUnplug(() => from.wire(to, false));
    return new Part(leads, config);
  },
});
