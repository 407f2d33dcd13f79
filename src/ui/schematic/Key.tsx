/** One entry of a legend: a piece of wire in that state. */
export function Key({ state, children }: { state: string; children: string }) {
  return (
    <span className="schematic-key">
      <svg className="schematic" width={20} height={8} aria-hidden>
        <g className={`wire ${state}`}>
          <path className="line" d="M0 4h20" />
        </g>
      </svg>
      {children}
    </span>
  );
}
