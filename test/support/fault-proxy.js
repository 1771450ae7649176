import { request as forward } from 'node:http';
import { serve } from './server.js';

/**
 * A proxy on loopback in front of a plain-HTTP registry. The first of its `rules`, which may be changed at any time,
 * that fits a request decides its fate.
 *
 * To fit: `method` (a string or a pattern), `path` and `agent` (patterns), `when(request)`, `skip` (let that many pass first) and
 * `count` (default: for ever). The fate: `status` with `headers` and `body`; `reset` or `stall`, either at once (true)
 * or after that many bytes of the answer; or `handle(request, response, pass)`, where `pass(onAnswer)` relays the request
 * and awaits `onAnswer(answer)` before it passes the answer on. A rule counts its `hits`, and the proxy the bytes `served`.
 */
export async function startFaultProxy(upstream = 'localhost:5000', rules = [], listening = {}) {
  const proxy = { upstream, rules, requests: [], served: 0 };
  const { host, server } = await serve((request, response) => {
    proxy.requests.push({ method: request.method, path: request.url, headers: request.headers });
    const rule = proxy.rules.find((candidate) => claims(candidate, request)) ?? {};
    const pass = (onAnswer) => relay(proxy, request, response, { ...rule, onAnswer });
    if (rule.handle) rule.handle(request, response, pass);
    else if (rule.status)
      request.resume().on('end', () => response.writeHead(rule.status, rule.headers).end(rule.body));
    else if (rule.reset === true) request.socket.resetAndDestroy();
    else if (rule.stall !== true) pass();
  }, listening);
  return Object.assign(proxy, { host, server });
}

function claims(rule, request) {
  const { method = '', path = /^/, agent = /^/, skip = 0, count = Infinity } = rule;
  if (!request.method.match(method) || !path.test(request.url) || !agent.test(request.headers['user-agent']))
    return false;
  if (rule.when && !rule.when(request)) return false;
  rule.seen = (rule.seen ?? 0) + 1;
  if (rule.seen <= skip || rule.seen > skip + count) return false;
  rule.hits = (rule.hits ?? 0) + 1;
  return true;
}

function relay(proxy, request, response, { reset, stall, onAnswer }) {
  const { method, headers } = request;
  const onward = forward(
    `http://${proxy.upstream}${request.url}`,
    { method, headers, agent: false },
    async (answer) => {
      await onAnswer?.(answer);
      if (response.headersSent || response.destroyed) return answer.resume();
      response.writeHead(answer.statusCode, answer.headers);
      if (method === 'GET') proxy.served += Number(answer.headers['content-length'] ?? 0);
      const cut = reset ?? stall;
      if (cut === undefined) return answer.on('error', () => response.destroy()).pipe(response);
      const start = Buffer.concat(await answer.toArray()).subarray(0, cut);
      response.write(start, () => reset !== undefined && request.socket.end());
    },
  );
  request.pipe(onward).on('error', () => response.destroy());
  response.on('close', () => onward.destroy());
}
