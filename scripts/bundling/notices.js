import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const RULE = `\n\n${'-'.repeat(80)}\n\n`;

/** The licences of the packages that the given files belong to. */
export async function thirdPartyNotices(checkout, files) {
  const packages = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = await Promise.all([...packages].map((directory) => noticeOf(join(checkout, directory))));
  const heading = 'This bundle holds code from the packages below, under their own licences.';
  return `${[heading, ...new Set(notices.sort())].join(RULE)}\n`;
}

async function noticeOf(directory) {
  const { name, version, license, author } = JSON.parse(await readFile(join(directory, 'package.json'), 'utf8'));
  const files = (await readdir(directory)).filter((file) => /^(licen[cs]e|copying|notice|thirdparty)/i.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const texts = await Promise.all(files.sort().map((file) => readFile(join(directory, file), 'utf8')));
  if (texts.length === 0) texts.push(`The package has no licence file. Its author: ${author?.name ?? author}.`);
  // Git would change the line ends, and the committed bundle would then differ from a fresh one.
  const body = texts.map((text) => text.replace(/\r\n?/g, '\n').trim());
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...body].join('\n\n');
}
