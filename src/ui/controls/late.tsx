import { useEffect, useState, type ComponentType } from 'react';

/**
 * A component whose script is fetched when it is first rendered. React's `lazy` shows its result at a low priority,
 * which a running lab's updates can put off for ever on a slow computer.
 */
export function late<Props extends object>(
  fetch: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  return function Late(props: Props) {
    const [outcome, setOutcome] = useState<{ default: ComponentType<Props> } | { error: unknown }>();
    useEffect(() => {
      fetch().then(setOutcome, (error: unknown) => setOutcome({ error }));
    }, []);
    if (outcome && 'error' in outcome) throw outcome.error;
    return outcome ? <outcome.default {...props} /> : null;
  };
}
