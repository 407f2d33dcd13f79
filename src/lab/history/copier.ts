import { Net } from '../../sim/net.ts';
import { isOutside } from '../../sim/outside.ts';
import { kindOf, pieceBytes, type Kind, type Piece } from './piece.ts';

type Page = readonly (Piece | undefined)[];

/** The state of everything reachable from a root. Each object keeps its slot, so unchanged pages are shared too. */
export type Copy = readonly Page[];

const PAGE_SLOTS = 32;
const SLOT_BYTES = 8;

/** An object that was reachable at the last copy. */
interface Tracked {
  readonly object: object;
  readonly kind: Kind<object>;
  readonly slot: number;
  piece: Piece | null;
  /** The tracked objects among the piece's values. */
  children: readonly Tracked[];
  /** The number of the last copy that reached it. */
  reached: number;
}

/** Copies an object graph by reflection, and puts copies back in place. Frozen and `outside` objects are left alone. */
export class Copier {
  private readonly tracked = new Map<object, Tracked>();
  private readonly slots: (Tracked | undefined)[] = [];
  private readonly freeSlots: number[] = [];
  private readonly pages: Page[] = [];
  private copies = 0;

  constructor(private readonly root: object) {}

  copy(): Copy {
    const number = ++this.copies;
    const changedPages = new Set<number>();
    const root = this.track(this.root)!;
    root.reached = number;
    const waiting = [root];
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      if (next.piece === null || !next.kind.matches(next.object, next.piece)) {
        this.refresh(next);
        changedPages.add(Math.floor(next.slot / PAGE_SLOTS));
      }
      for (const child of next.children) {
        if (child.reached === number) continue;
        child.reached = number;
        waiting.push(child);
      }
    }
    for (const tracked of this.slots) {
      if (tracked === undefined || tracked.reached === number) continue;
      this.forget(tracked);
      changedPages.add(Math.floor(tracked.slot / PAGE_SLOTS));
    }
    for (const page of changedPages)
      this.pages[page] = this.slots
        .slice(page * PAGE_SLOTS, (page + 1) * PAGE_SLOTS)
        .map((tracked) => tracked?.piece ?? undefined);
    return this.pages.slice();
  }

  restore(copy: Copy): void {
    const lazyNets: Net[] = [];
    for (const page of copy) {
      for (const piece of page) {
        if (piece === undefined) continue;
        const { object } = piece;
        const kind = kindOf(object);
        if (!kind.matches(object, piece)) kind.restore(object, piece);
        if (object instanceof Net && object.onAudience !== null) lazyNets.push(object);
      }
    }
    // Their sources remember the probes of that time, not today's.
    for (const net of lazyNets) net.onAudience?.();
  }

  private refresh(tracked: Tracked): void {
    const piece = (tracked.piece = tracked.kind.copy(tracked.object, tracked.piece));
    if (ArrayBuffer.isView(tracked.object)) return;
    const children: Tracked[] = [];
    for (const value of piece.values) {
      const child = typeof value === 'object' && value !== null ? this.track(value) : undefined;
      if (child) children.push(child);
    }
    tracked.children = children;
  }

  private track(object: object): Tracked | undefined {
    let tracked = this.tracked.get(object);
    if (tracked || isOutside(object) || Object.isFrozen(object)) return tracked;
    const slot = this.freeSlots.pop() ?? this.slots.length;
    tracked = { object, kind: kindOf(object), slot, piece: null, children: [], reached: 0 };
    this.tracked.set(object, tracked);
    return (this.slots[slot] = tracked);
  }

  private forget({ object, slot }: Tracked): void {
    this.tracked.delete(object);
    this.slots[slot] = undefined;
    this.freeSlots.push(slot);
  }
}

/** The memory that keeping `copy` takes when `other` is kept anyway. */
export function copyBytes(copy: Copy, other: Copy = []): number {
  let bytes = SLOT_BYTES * copy.length;
  copy.forEach((page, index) => {
    const otherPage: Page = other[index] ?? [];
    if (page === otherPage) return;
    bytes += SLOT_BYTES * page.length;
    page.forEach((piece, slot) => {
      if (piece !== undefined && piece !== otherPage[slot]) bytes += pieceBytes(piece, otherPage[slot]);
    });
  });
  return bytes;
}
