/** One sentence of an explanation. */
export interface Step {
  /** The net or analog node that it is about. */
  readonly signal: string | null;
  readonly text: string;
  /** The register that makes it so. */
  readonly register?: string;
  /** The signal ends here, though it looks meant to go on. */
  readonly broken?: boolean;
  /** How many forks of the path lie before it. */
  readonly depth: number;
}

/** What there is to say about the pin, net or block that the user has selected. */
export interface Detail {
  readonly title: string;
  readonly steps: readonly Step[];
  /** The signals and blocks to highlight. */
  readonly path: readonly string[];
  /** What can be added to the waveforms. */
  readonly probes: readonly string[];
}
