export type Severity = 'error' | 'warning' | 'notice';

/** Something that was seen, why it matters, and what fixes it. */
export interface Finding {
  /** Stable, and listed in docs/troubleshooting.md. */
  code: string;
  severity: Severity;
  message: string;
  /** The command or edit that fixes it. Commands stand in `backticks`. */
  fix?: string;
  /** In a run of several targets, the one concerned. */
  target?: string;
  platform?: string;
  /** A file in the image. */
  path?: string;
  /** The Dockerfile instruction concerned. */
  step?: string;
  location?: SourceLocation;
  /** What another program printed, verbatim. */
  output?: string;
}

export interface SourceLocation {
  file: string;
  /** Counted from 1. */
  line: number;
}

/** A finding whose severity is decided by whoever reports it. */
export type Problem = Omit<Finding, 'severity'>;

export function error({ code, ...rest }: Problem): Finding {
  return { code, ...rest, severity: 'error' };
}

export function warning({ code, ...rest }: Problem): Finding {
  return { code, ...rest, severity: 'warning' };
}

export function notice({ code, ...rest }: Problem): Finding {
  return { code, ...rest, severity: 'notice' };
}

export function isError(finding: Finding): boolean {
  return finding.severity === 'error';
}

/** What `--strict` does: warnings become errors. */
export function strictly(findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => (finding.severity === 'warning' ? error(finding) : finding));
}

/** Of findings that say the same about different platforms, the first. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return findings.filter(
    (a, index) => findings.findIndex((b) => a.code === b.code && a.message === b.message) === index,
  );
}
