/** A store that can give up its oldest chunk. */
export interface Tenant {
  /** Where its data would start without that chunk; `NEVER` if it has only the one that is being filled. */
  readonly oldestEnd: number;
  dropOldest(): void;
}

/** Buffers that were given back wait to be used again, so that a full budget makes no garbage. */
const MOST_SPARES = 32;

/** Memory that traces share. When it runs out, the oldest chunk of any of them goes. */
export class Budget {
  usedBytes = 0;
  /** Some data before this tick has been dropped; 0 if none has. */
  droppedBefore = 0;

  readonly tenants = new Set<Tenant>();

  private readonly spares: ArrayBuffer[] = [];

  constructor(readonly limitBytes: number) {}

  /** The buffer may hold old data. */
  take(bytes: number): ArrayBuffer {
    while (this.usedBytes + bytes > this.limitBytes && this.dropOldest());
    this.usedBytes += bytes;
    const spare = this.spares.findIndex(({ byteLength }) => byteLength === bytes);
    return spare < 0 ? new ArrayBuffer(bytes) : this.spares.splice(spare, 1)[0];
  }

  giveBack(buffer: ArrayBuffer): void {
    this.usedBytes -= buffer.byteLength;
    if (this.spares.push(buffer) > MOST_SPARES) this.spares.shift();
  }

  /** False if nothing can go. */
  private dropOldest(): boolean {
    let oldest: Tenant | null = null;
    let end = Infinity;
    for (const tenant of this.tenants) {
      if (tenant.oldestEnd >= end) continue;
      oldest = tenant;
      end = tenant.oldestEnd;
    }
    if (oldest === null) return false;
    oldest.dropOldest();
    this.droppedBefore = Math.max(this.droppedBefore, end);
    return true;
  }
}
