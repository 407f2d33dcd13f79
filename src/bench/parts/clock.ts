import * as v from 'valibot';
import { Net } from '../../sim/net.ts';
import { Wave } from '../../sim/wave.ts';
import { OUTPUT } from '../leads.ts';
import { Part, defineKind, key } from '../part.ts';
import { pin, quantity, readHertz, readQuantity } from '../values.ts';

export const clock = defineKind({
  title: 'Clock source',
  summary: 'A steady logic-level wave',
  keys: {
    pin: key('Pin', 'pin', pin),
    frequency: key('Frequency', 'text', quantity('frequency', 0.001, 48e6), '1kHz'),
    duty: key('Duty', 'text', v.optional(quantity('percent', 0.001, 0.999), '50%')),
  },
  create(leads, config) {
    const net = new Net(leads.socket.scheduler, config.id);
    net.describe(Wave.at(leads.now, readHertz(config.frequency), readQuantity(config.duty, 'percent')));
    leads.driver(config.pin).follow(net, OUTPUT[0], OUTPUT[1]);
    return new Part(leads, config);
  },
});
