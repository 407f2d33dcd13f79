import { EmptyState } from '../controls/EmptyState.tsx';

export default function WaveformsPanel() {
  return <EmptyState title="Waveforms" />;
}
