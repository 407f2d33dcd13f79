import { useState } from 'react';

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  /** The value in words. */
  text: (value: number) => string;
  onChange: (value: number) => void;
}

/** The worker's answer comes a moment late, so the slider shows its own value until that agrees. */
export function Slider({ label, value, text, onChange, ...range }: SliderProps) {
  const [own, setOwn] = useState<number | null>(null);
  if (own === value) setOwn(null);
  const shown = own ?? value;
  return (
    <span className="bench-slider">
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text(shown)}
        value={shown}
        {...range}
        onChange={({ target }) => {
          setOwn(target.valueAsNumber);
          onChange(target.valueAsNumber);
        }}
        onBlur={() => setOwn(null)}
      />
      <span className="mono" aria-hidden>
        {text(shown)}
      </span>
    </span>
  );
}
