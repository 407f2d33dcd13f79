export type Listener = () => void;

/** Functions to call when something changes. They may add and remove listeners while being called. */
export class Listeners {
  private list: readonly Listener[] = [];

  get any(): boolean {
    return this.list.length > 0;
  }

  get count(): number {
    return this.list.length;
  }

  add(listener: Listener): void {
    this.list = [...this.list, listener];
  }

  remove(listener: Listener): void {
    const index = this.list.indexOf(listener);
    if (index >= 0) this.list = this.list.toSpliced(index, 1);
  }

  notify(): void {
    const list = this.list;
    for (let i = 0; i < list.length; i++) list[i]();
  }
}
