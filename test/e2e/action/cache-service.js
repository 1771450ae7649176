import { serve } from '../../support/server.js';

/** A stand-in for GitHub's cache service, as BuildKit's client and @actions/cache use it. `env` is what the runner would set. */
export async function serveCache() {
  const claims = { ac: JSON.stringify([{ Scope: 'refs/heads/main', Permission: 3 }]), nbf: 0, exp: 2 ** 32 };
  const token = [{ alg: 'HS256' }, claims, {}]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const [entries, blocks] = [new Map(), new Map()];
  const urlOf = (key) => `http://${host}/blobs/cache/${encodeURIComponent(key)}`;

  const calls = {
    CreateCacheEntry: ({ key }) => ({ ok: true, signed_upload_url: urlOf(key) }),
    FinalizeCacheEntryUpload: () => ({ ok: true, entry_id: '1' }),
    GetCacheEntryDownloadURL({ key }) {
      const match = [...entries.keys()].findLast((each) => each.startsWith(key));
      return { ok: Boolean(match), matched_key: match, signed_download_url: urlOf(match) };
    },
  };

  // Azure's blob storage takes a large blob as blocks, and then the list of them.
  function store(key, query, body) {
    if (query.get('comp') === 'block') return blocks.set(query.get('blockid'), body);
    const listed = query.has('comp') && [...String(body).matchAll(/<Latest>(.*?)</g)].map(([, id]) => blocks.get(id));
    entries.set(key, listed ? Buffer.concat(listed) : body);
  }

  const { host } = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const name = decodeURIComponent(pathname.split('/').at(-1));
    const body = Buffer.concat(await request.toArray());
    if (request.method === 'GET') return response.end(entries.get(name));
    if (request.method === 'PUT') {
      store(name, searchParams, body);
      return response.writeHead(201, { 'x-ms-request-id': '1' }).end();
    }
    if (request.headers.authorization !== `Bearer ${token}`) return response.writeHead(401).end();
    response.end(JSON.stringify(calls[name](JSON.parse(body))));
  });
  const env = {
    ACTIONS_RUNTIME_TOKEN: token,
    ACTIONS_RESULTS_URL: `http://${host}/`,
    ACTIONS_CACHE_SERVICE_V2: 'true',
  };
  return { env, entries };
}
