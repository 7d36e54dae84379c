import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Beyond the edges, so that the Tab key always finds a next row and scrolls to it. */
const SPARE_ROWS = 4;
/** A screen full of timelines is too much for one frame. */
const FIRST_ROWS_A_FRAME = 12;

interface RowsProps<Item> {
  label: string;
  items: Item[];
  rowRem: number;
  children: (item: Item) => ComponentChildren;
}

/** A scrolling list of equal rows. Only those in sight exist, so a large fleet costs no more. */
export function Rows<Item extends { id: string }>(props: RowsProps<Item>) {
  const { items, rowRem } = props;
  const frame = useRef<HTMLDivElement>(null);
  const end = useRef<HTMLDivElement>(null);
  const [[from, to], setInSight] = useState([0, 0]);
  const [most, setMost] = useState(FIRST_ROWS_A_FRAME);
  const isFilling = most < to - from;
  useEffect(() => {
    if (isFilling) setMost(most + FIRST_ROWS_A_FRAME);
  }, [isFilling, most]);
  const measure = () => {
    if (!frame.current) return;
    const { scrollTop, clientHeight } = frame.current;
    const height = rowRem * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    const first = Math.max(0, Math.floor(scrollTop / height) - SPARE_ROWS);
    setInSight([first, Math.ceil((scrollTop + clientHeight) / height) + SPARE_ROWS]);
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div class="rows" ref={frame} onScroll={measure}>
      <button
        type="button"
        class="button skip"
        onClick={() => end.current?.focus({ preventScroll: true })}
      >
        Skip this list
      </button>
      <ul
        aria-label={props.label}
        style={{ height: `${items.length * rowRem}rem`, paddingTop: `${from * rowRem}rem` }}
      >
        {items.slice(from, Math.min(to, from + most)).map((item, i) => (
          <li
            key={item.id}
            style={{ height: `${rowRem}rem` }}
            aria-setsize={items.length}
            aria-posinset={from + i + 1}
          >
            {props.children(item)}
          </li>
        ))}
      </ul>
      <div ref={end} tabIndex={-1} />
    </div>
  );
}
