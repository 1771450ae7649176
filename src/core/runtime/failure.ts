import { error, type Finding, type Problem } from './finding.ts';

export const ExitCode = {
  done: 0,
  /** The build or a push failed. */
  failed: 1,
  /** Bad usage or input. */
  usage: 2,
  /** Refused before building. */
  refused: 3,
  /** Verification failed. */
  unverified: 4,
  interrupted: 130,
} as const;

/** Ends a command. Anything else that is thrown is a bug. */
export class Failure extends Error {
  override readonly name = 'Failure';
  readonly exitCode: number;
  readonly findings: readonly Finding[];

  constructor(exitCode: number, problems: Problem | readonly Problem[], options?: ErrorOptions) {
    const findings = [problems].flat().map(error);
    super(findings.map(({ message }) => message).join('\n'), options);
    this.exitCode = exitCode;
    this.findings = findings;
  }
}

export function usageFailure(problem: Problem, options?: ErrorOptions): Failure {
  return new Failure(ExitCode.usage, problem, options);
}

export function refusal(problem: Problem, options?: ErrorOptions): Failure {
  return new Failure(ExitCode.refused, problem, options);
}

export function interruption(options?: ErrorOptions): Failure {
  return new Failure(ExitCode.interrupted, { code: 'interrupted', message: 'Interrupted.' }, options);
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The `code` of a system error, such as ENOENT. */
export function errorCode(thrown: unknown): string | undefined {
  const code = (thrown as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}
