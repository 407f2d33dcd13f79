import { EmptyState } from '../controls/EmptyState.tsx';

export default function CodePanel() {
  return <EmptyState title="Code" />;
}
