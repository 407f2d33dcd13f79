import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  variant?: 'plain' | 'primary' | 'quiet';
}

/** Give it `aria-pressed` to make it a toggle. */
export function Button({ icon: Icon, variant = 'plain', className = '', children, ...rest }: ButtonProps) {
  return (
    <button type="button" className={`button ${variant} ${className}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  /** The shortcut, for the tooltip. */
  keys?: string;
}

export function IconButton({ label, keys, className = '', ...rest }: IconButtonProps) {
  const title = keys ? `${label} (${keys})` : label;
  return <Button variant="quiet" className={`icon-only ${className}`} aria-label={label} title={title} {...rest} />;
}
