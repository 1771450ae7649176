import { request as forward } from 'node:http';
import { serve } from './server.js';

/**
 * A proxy on loopback in front of a plain-HTTP registry. The first of its `rules`, which may be changed at any time,
 * that fits a request decides its fate.
 *
 * To fit: `method` (a string or a pattern), `path` and `agent` (patterns), `skip` (let that many pass first) and
 * `count` (default: for ever). The fate: `status` with `headers` and `body`; `reset` or `stall`, either at once (true)
 * or after that many bytes of the answer; or `handle(request, response)`. A rule counts its `hits`.
 */
export async function startFaultProxy(upstream = 'localhost:5000', rules = []) {
  const proxy = { rules, requests: [] };
  const { host } = await serve((request, response) => {
    proxy.requests.push({ method: request.method, path: request.url, headers: request.headers });
    const rule = proxy.rules.find((candidate) => claims(candidate, request)) ?? {};
    if (rule.handle) rule.handle(request, response);
    else if (rule.status)
      request.resume().on('end', () => response.writeHead(rule.status, rule.headers).end(rule.body));
    else if (rule.reset === true) request.socket.resetAndDestroy();
    else if (rule.stall !== true) relay(upstream, request, response, rule);
  });
  return Object.assign(proxy, { host });
}

function claims(rule, request) {
  const { method = '', path = /^/, agent = /^/, skip = 0, count = Infinity } = rule;
  if (!request.method.match(method) || !path.test(request.url) || !agent.test(request.headers['user-agent']))
    return false;
  rule.seen = (rule.seen ?? 0) + 1;
  if (rule.seen <= skip || rule.seen > skip + count) return false;
  rule.hits = (rule.hits ?? 0) + 1;
  return true;
}

function relay(upstream, request, response, { reset, stall }) {
  const { method, headers } = request;
  const onward = forward(`http://${upstream}${request.url}`, { method, headers, agent: false }, async (answer) => {
    response.writeHead(answer.statusCode, answer.headers);
    const cut = reset ?? stall;
    if (cut === undefined) return answer.on('error', () => response.destroy()).pipe(response);
    const start = Buffer.concat(await answer.toArray()).subarray(0, cut);
    response.write(start, () => reset !== undefined && request.socket.end());
  });
  request.pipe(onward).on('error', () => response.destroy());
  response.on('close', () => onward.destroy());
}
