/** A store that can give up its oldest chunk. */
export interface Tenant {
  /** Where its data would start without that chunk; `NEVER` if it has only the one that is being filled. */
  readonly oldestEnd: number;
  dropOldest(): void;
}

/** Memory that traces share. When it runs out, the oldest chunk of any of them goes. */
export class Budget {
  usedBytes = 0;
  /** Some data before this tick has been dropped; 0 if none has. */
  droppedBefore = 0;

  readonly tenants = new Set<Tenant>();

  constructor(readonly limitBytes: number) {}

  /** Drops the oldest chunk if that many more bytes would not fit. False if they fit, or nothing can go. */
  makeRoom(bytes: number): boolean {
    if (this.usedBytes + bytes <= this.limitBytes) return false;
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
