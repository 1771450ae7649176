import { join } from 'node:path';
import { execa } from 'execa';
import { directoryWith } from './files.js';
import { serve } from './server.js';

/** Serves `files`, or a directory, as the one commit of a private repository, through Git's own HTTP backend. */
export async function serveRepository(name, files, token) {
  const root = directoryWith();
  const git = committer(typeof files === 'string' ? files : directoryWith(files));
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'First');
  await git('clone', '--bare', '.', join(root, `${name}.git`));
  await git('-C', join(root, `${name}.git`), 'config', 'uploadpack.allowFilter', 'true');

  const { host } = await serve(async (request, response) => {
    const credentials = Buffer.from(request.headers.authorization?.split(' ')[1] ?? '', 'base64').toString();
    if (credentials !== `x-access-token:${token}`) return response.writeHead(401).end();
    const { stdout } = await runBackend(root, request);
    const answer = Buffer.from(stdout);
    const bodyAt = answer.indexOf('\r\n\r\n');
    const headers = answer.toString('latin1', 0, bodyAt).split('\r\n');
    const { Status = '200', ...others } = Object.fromEntries(headers.map((line) => line.split(': ')));
    response.writeHead(Number.parseInt(Status), others).end(answer.subarray(bodyAt + 4));
  });
  return { url: `http://${host}`, root, commit: await git('rev-parse', 'HEAD') };
}

function committer(cwd) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  return async (...args) => (await execa('git', [...identity, ...args], { cwd })).stdout;
}

function runBackend(root, request) {
  const [path, query = ''] = request.url.split('?');
  const env = {
    GIT_PROJECT_ROOT: root,
    GIT_HTTP_EXPORT_ALL: '1',
    GIT_PROTOCOL: request.headers['git-protocol'],
    REQUEST_METHOD: request.method,
    PATH_INFO: path,
    QUERY_STRING: query,
    CONTENT_TYPE: request.headers['content-type'],
    HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
  };
  return execa('git', ['http-backend'], {
    env,
    input: request,
    encoding: 'buffer',
    stripFinalNewline: false,
    reject: false,
  });
}
