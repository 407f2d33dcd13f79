import { EmptyState } from '../controls/EmptyState.tsx';

export default function ColumnsPanel() {
  return <EmptyState title="Analog columns" />;
}
