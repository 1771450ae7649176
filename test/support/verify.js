import { verify } from '../../src/core/commands/verify.ts';
import { directoryWith } from './files.js';
import { layoutOf, makeImage } from './image.js';

/** Verifies in this process, with no Docker and, unless `env` names one, an empty cache. `said` is what it read. */
export async function verifyAlone(image, { env, ...request } = {}) {
  const said = [];
  const report = await verify(
    { image, ...request },
    {
      env: { HOME: directoryWith(), PATH: directoryWith(), MULTIARCH_BUILD_RETRY_SECONDS: '0', ...env },
      onEvent: (event) => event.type === 'status' && !event.message.startsWith('Checking') && said.push(event.message),
    },
  );
  const summary = report.findings.map(({ severity, code, path }) => [severity, code, path].filter(Boolean).join(' '));
  return { ...report, summary, codes: report.findings.map(({ code }) => code), said };
}

/** The same for a layout of one platform: see `makeImage`. */
export async function verifyPlatform(entry, request) {
  return verifyAlone(directoryWith(layoutOf(await makeImage([entry]))), request);
}
