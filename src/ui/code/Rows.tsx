import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import { clamp } from '../../sim/clamp.ts';
import { usePanelVisible } from '../lab/use-poll.ts';

const ROW_HEIGHT = 18;
/** A row that is asked for is brought to the middle if it is nearer than this to an edge. */
const MARGIN = 2 * ROW_HEIGHT;

interface RowsProps extends Omit<ComponentProps<'div'>, 'children'> {
  count: number;
  /** Each new object scrolls its row into view. */
  reveal: { index: number; gently?: boolean };
  onWidth?: (pixels: number) => void;
  children: (index: number) => ReactNode;
}

/** A long list of rows of one height, of which only the visible are drawn. */
export function Rows({ count, reveal, onWidth, children, className, ...rest }: RowsProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const wanted = useRef<RowsProps['reveal']>(null);
  const scrolledTo = useRef(0);
  const visible = usePanelVisible();
  // oxlint-disable-next-line react/incompatible-library -- nothing here is memoised
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });

  useLayoutEffect(() => {
    wanted.current = reveal;
  }, [reveal]);

  // The dock takes a hidden panel out of the page, where it loses its size and how far it was scrolled.
  useEffect(() => {
    const element = scroller.current;
    if (!visible || !element) return undefined;
    const observer = new ResizeObserver(() => {
      if (element.clientHeight === 0) return;
      observer.disconnect();
      element.scrollTop = scrolledTo.current = scrollFor(wanted.current, scrolledTo.current, element.clientHeight);
      element.dispatchEvent(new Event('scroll'));
      wanted.current = null;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [visible, reveal]);

  const width = virtualizer.scrollRect?.width;
  useEffect(() => {
    if (width) onWidth?.(width);
  }, [width, onWidth]);

  const items = virtualizer.getVirtualItems();
  return (
    <div
      ref={scroller}
      className={`panel-body mono ${className}`}
      tabIndex={0}
      onScroll={({ currentTarget }) => (scrolledTo.current = currentTarget.scrollTop)}
      {...rest}
    >
      <div
        style={{
          height: virtualizer.getTotalSize(),
          paddingTop: items[0]?.start,
          minWidth: 'max-content',
          lineHeight: `${ROW_HEIGHT}px`,
        }}
      >
        {items.map(({ index }) => children(index))}
      </div>
    </div>
  );
}

function scrollFor(reveal: RowsProps['reveal'] | null, scrollTop: number, height: number): number {
  if (!reveal) return scrollTop;
  const top = reveal.index * ROW_HEIGHT;
  if (reveal.gently) return clamp(scrollTop, top + ROW_HEIGHT - height, top);
  const inView = top >= scrollTop + MARGIN && top + ROW_HEIGHT <= scrollTop + height - MARGIN;
  return inView ? scrollTop : Math.max(top - height / 3, 0);
}
