import { useLab } from '../lab/store.ts';

/** Those about the files and those of the run. */
export function useWarningCount(): number {
  return useLab(({ snapshot, firmware }) => snapshot.warnings + (firmware?.image.warnings.length ?? 0));
}
