import { usageFailure } from '../runtime/failure.ts';

/** A glob covers all below a directory that it matches, and one without a slash matches at any depth. */
export async function globMatcher(globs: readonly string[]): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((glob) => {
    const relative = glob.replace(/^\.?\/+|\/+$/g, '');
    if (!relative) {
      const fix = 'Name the files, like `--allow-foreign "/opt/sdk/**"`.';
      throw usageFailure({ code: 'usage', message: `"${glob}" is not a glob of files that may be foreign.`, fix });
    }
    const anchored = glob.includes('/') ? relative : `**/${relative}`;
    return [anchored, `${anchored}/**`];
  });
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch(patterns, { dot: true, nonegate: true, windows: false });
  return (path) => matches(path.replace(/^\//, ''));
}
