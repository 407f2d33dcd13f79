import { memo, type KeyboardEvent, type MouseEvent } from 'react';
import { buttonTowards } from './keyboard.ts';
import type { Scene } from './scene.ts';
import { ShapeView } from './shapes.tsx';
import { FONT_FAMILY } from './text.ts';

interface DrawingProps {
  scene: Scene;
  zoom: number;
  label: string;
  onSelect(subject: string | null): void;
}

const subjectOf = (target: EventTarget): string | null =>
  (target as Element).closest('[data-subject]')?.getAttribute('data-subject') ?? null;

/** One tab stop. Inside it the arrow keys move between parts, and Enter selects one. */
export const Drawing = memo(function Drawing({ scene, zoom, label, onSelect }: DrawingProps) {
  const onKeyDown = (event: KeyboardEvent<SVGSVGElement>): void => {
    const { key, target, currentTarget } = event;
    const next = buttonTowards(currentTarget, target as Element, key);
    if (next) next.focus();
    else if ((key === 'Enter' || key === ' ') && target !== currentTarget) onSelect(subjectOf(target));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <svg
      className="schematic"
      role="group"
      aria-label={`${label}. Arrow keys move, Enter selects.`}
      tabIndex={0}
      width={Math.floor(scene.width * zoom)}
      height={Math.floor(scene.height * zoom)}
      viewBox={`0 0 ${scene.width} ${scene.height}`}
      fontFamily={FONT_FAMILY}
      onClick={(event: MouseEvent) => onSelect(subjectOf(event.target))}
      onKeyDown={onKeyDown}
    >
      {scene.shapes.map((shape, index) => (
        <ShapeView key={index} shape={shape} />
      ))}
    </svg>
  );
});
