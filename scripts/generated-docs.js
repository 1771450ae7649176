import { readFile, writeFile } from 'node:fs/promises';

/**
 * Replaces what stands between `<!-- MARK -->` and `<!-- end -->` in a page, for each mark.
 * Under `--check`, it fails instead if that would change anything.
 */
export async function fillPage(page, sections, command) {
  const file = new URL(`../${page}`, import.meta.url);
  const current = await readFile(file, 'utf8');
  const fresh = Object.entries(sections).reduce((text, [mark, content]) => {
    const section = new RegExp(`(<!-- ${mark} -->\n)[^]*?(<!-- end -->)`);
    if (!section.test(text)) throw new Error(`${page} has lost the mark "${mark}".`);
    return text.replace(section, (_, start, end) => `${start}\n${content.trim()}\n\n${end}`);
  }, current);
  if (!process.argv.includes('--check')) {
    await writeFile(file, fresh);
  } else if (fresh !== current) {
    console.error(`${page} is out of date. Run \`${command}\`.`);
    process.exitCode = 1;
  }
}
