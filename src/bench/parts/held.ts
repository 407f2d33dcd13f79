import type { ActionOf } from '../actions.ts';
import { Part } from '../part.ts';
import { readTicks } from '../values.ts';

/** A part that has a finger on it, until it is released or for a set time. */
export abstract class Held<Config extends { id: string }> extends Part<Config> {
  held = false;

  private readonly release = this.leads.task(() => this.hold(false));

  override get busy(): boolean {
    return this.release.waiting;
  }

  override act(action: ActionOf<'press' | 'touch' | 'release'>): void {
    if (action.type !== 'release' && action.for !== undefined) this.release.after(readTicks(action.for));
    else this.release.cancel();
    this.hold(action.type !== 'release');
  }

  override view(): { held: boolean } {
    return { held: this.held };
  }

  protected abstract moved(): void;

  private hold(held: boolean): void {
    if (held === this.held) return;
    this.held = held;
    this.moved();
    this.observers.notify();
  }
}
