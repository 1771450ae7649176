import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { globMatcher } from '../../steps/allow-foreign.ts';
import type { CheckOptions } from '../../steps/settings.ts';

/** What is wrong with them must not show only after the build. */
export async function readChecks({ env }: Runtime, request: CheckOptions): Promise<CheckOptions> {
  const { verify, allowForeign, strict, smoke, startEnv = [], startArgs = [] } = request;
  await globMatcher(allowForeign ?? []);
  for (const text of startEnv) {
    const isUnset = !text.includes('=') && env[text] === undefined;
    if (!isUnset && /^[^\s=]+(=|$)/.test(text)) continue;
    // Text that is no name may be a value, and so a secret.
    const what = /^[A-Z_][A-Z\d_]*$/.test(text)
      ? `names ${text}, which is not set here`
      : 'has a value that names no variable';
    throw usageFailure({
      code: 'start-env-invalid',
      message: `\`--start-env\` ${what}.`,
      fix: 'Write `--start-env NAME=VALUE`, or export the variable and give its name alone.',
    });
  }
  const start = request.start ?? startEnv.length + startArgs.length > 0;
  // An unset shell variable gives an empty command, which would pass.
  if (request.test?.some((command) => !command.trim())) {
    throw usageFailure({
      code: 'test-empty',
      message: '`--test` has no command.',
      fix: 'Give it one, or leave it out.',
    });
  }
  return { verify, allowForeign, strict, smoke, start, startEnv, startArgs, test: request.test };
}
