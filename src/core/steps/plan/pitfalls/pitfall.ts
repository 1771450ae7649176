import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import type { Severity } from '../../../runtime/finding.ts';

/** A known cause of a wrong image or a stuck build, as it shows for one platform. */
export interface Pitfall {
  code: string;
  /** Default: warning. */
  severity?: Severity;
  at: Instruction;
  /** Takes all the platforms for which the same line has the same pitfall. */
  message: (platforms: string) => string;
  fix: string;
}
