// Releases run at once against a registry that holds back, fails and loses requests, and whose list of tags may lag.
// The seed decides each request's fate. MULTIARCH_SIMULATIONS runs more scenarios.
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import semver from 'semver';
import { anImage, startProxiedRegistry } from '../../support/publishing.js';

const VERSIONS = ['1.4.6', '1.4.7', '1.5.0', '2.0.0', '2.0.1', '2.1.0', '3.0.0-rc.1'];
const FATES = Object.entries({ pass: 10, late: 4, 'slow answer': 2, outage: 1, 'lost answer': 1 }).flatMap(
  ([fate, weight]) => Array(weight).fill(fate),
);
const FLOATING_WRITE = /^PUT .*\/(latest|\d+(\.\d+)?)$/;
const LINES = { 1.4: '1.4.x', 1.5: '1.5.x', 1: '1.x', '2.0': '2.0.x', 2.1: '2.1.x', 2: '2.x', latest: '*' };

const scenarios = fc.sample(
  fc.record({
    versions: fc.shuffledSubarray(VERSIONS, { minLength: 4 }),
    // This one's version tag is refused, so it is never complete.
    doomed: fc.option(fc.constantFrom(...VERSIONS), { freq: 2 }),
    lag: fc.constantFrom(0, 0, 400, 1500),
    starts: fc.array(fc.nat(600), { minLength: VERSIONS.length, maxLength: VERSIONS.length }),
    fates: fc.array(fc.tuple(fc.constantFrom(...FATES), fc.integer({ min: 1, max: 150 })), {
      minLength: 97,
      maxLength: 97,
    }),
  }),
  { seed: 1, numRuns: Number(process.env.MULTIARCH_SIMULATIONS ?? 12), unbiased: true },
);

/** Gives the tags that have been there for that long. */
function laggingList(listTags, milliseconds) {
  const since = new Map();
  return () =>
    listTags().filter((tag) => {
      if (!since.has(tag)) since.set(tag, Date.now());
      return Date.now() - since.get(tag) >= milliseconds;
    });
}

function ruleOf(fates, listTags) {
  let turn = 0;
  const handle = async (request, response, pass) => {
    const [fate, milliseconds] = fates[turn++ % fates.length];
    if (fate === 'outage') return request.resume().on('end', () => response.writeHead(503).end());
    if (fate === 'late') await sleep(milliseconds);
    // A race is lost by a write that arrives long after its sender last looked.
    if (FLOATING_WRITE.test(`${request.method} ${request.url}`) && milliseconds % 2) await sleep(milliseconds * 10);
    const onAnswer = { 'slow answer': () => sleep(milliseconds), 'lost answer': () => request.socket.destroy() }[fate];
    if (!request.url.includes('/tags/list')) return pass(onAnswer);
    const list = JSON.stringify({ tags: listTags() });
    await onAnswer?.();
    response.end(list);
  };
  return { path: /tags\/list|manifests\/(?!sha256:)/, handle };
}

test.concurrent.each(scenarios)(
  '$versions leave each floating tag on the highest complete release',
  async ({ versions, doomed, lag, starts, fates }) => {
    const registry = await startProxiedRegistry();
    const app = registry.freshRepository();
    const refusal = { method: 'PUT', when: ({ url }) => url.endsWith(`/${doomed}`), status: 400 };
    registry.proxy.rules = [
      refusal,
      ruleOf(
        fates,
        laggingList(() => registry.tagsOf(app), lag),
      ),
    ];
    const options = { seconds: 60, request: { verify: 'manifest' } };
    const reports = await Promise.all(
      versions.map(async (version, index) =>
        registry.release(await sleep(starts[index], anImage(['amd64'])), app, version, options),
      ),
    );
    expect(reports.map(({ ok }) => ok)).toEqual(versions.map((version) => version !== doomed));

    const complete = versions.filter((version) => version !== doomed);
    const versionAt = (tag) =>
      versions.find((_, index) => reports[index].digest === registry.digestOf(`${app}:${tag}`)) ?? null;
    const byTag = (find) => Object.fromEntries(Object.entries(LINES).map(([tag, range]) => [tag, find(tag, range)]));
    expect(byTag(versionAt)).toEqual(byTag((_, range) => semver.maxSatisfying(complete, range)));
  },
);
