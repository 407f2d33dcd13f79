import { readFileSync } from 'node:fs';
import { Scope } from '../../../src/lab/recording/scope.ts';
import { readScenario } from '../../../src/scenario/read.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { labFor } from '../support.ts';

/** A lab at power-on with one of the examples and its bench. */
export function exampleLab(id) {
  const lab = labFor(readFileSync(`public/examples/${id}.asm`, 'utf8'));
  for (const part of readScenario(readFileSync(`public/examples/${id}.yaml`), id).parts)
    lab.apply({ type: 'add-part', part });
  return lab;
}

/** Looks at a lab the way that the panel does. Times are in seconds. */
export class Viewer {
  lab;
  scope;
  probes;

  constructor(lab, probes = {}) {
    this.lab = lab;
    this.probes = { signals: [], ...probes };
    this.scope = new Scope(lab);
    this.scope.connect(this.probes);
  }

  runTo(seconds) {
    this.lab.runUntil(toTicks(seconds));
    return this;
  }

  survey() {
    return this.scope.survey(this.probes);
  }

  get laneIds() {
    return this.survey().lanes.map(({ id }) => id);
  }

  frame(from, span, more = {}) {
    const { lanes } = this.survey();
    const range = { from: from === null ? undefined : toTicks(from), span: toTicks(span) };
    return this.scope.frame({ draw: lanes, measure: lanes, pixels: 1000, ...range, ...more });
  }

  words(id, from, span) {
    return this.frame(from, span).pictures.get(id).words;
  }
}
