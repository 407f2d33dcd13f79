import { EmptyState } from '../controls/EmptyState.tsx';

export default function RowsPanel() {
  return <EmptyState title="Digital rows" />;
}
