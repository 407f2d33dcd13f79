import { EmptyState } from '../controls/EmptyState.tsx';

export default function BenchPanel() {
  return <EmptyState title="Bench" />;
}
