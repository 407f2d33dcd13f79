import { EmptyState } from '../controls/EmptyState.tsx';

export default function ChipPanel() {
  return <EmptyState title="Chip" />;
}
