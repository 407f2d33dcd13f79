import type { ComponentProps } from 'react';

interface SelectProps<T> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: T;
  options: readonly (T | { value: T; label: string })[];
  onChange: (value: T) => void;
}

/** Name it with `aria-label`, or put it in a Field. */
export function Select<T extends string | number>({ value, options, onChange, ...rest }: SelectProps<T>) {
  const choices = options.map((option) => (typeof option === 'object' ? option : { value: option, label: option }));
  return (
    <select value={value} onChange={(event) => onChange(choices[event.target.selectedIndex].value)} {...rest}>
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}
