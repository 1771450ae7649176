/** What a file is that is neither machine code nor a script with a `#!` line. */
export type FileKind = keyof typeof FILE_KINDS;

export const FILE_KINDS = {
  empty: 'an empty file',
  'error-page': 'a web page or an error message from a server',
  pointer: 'a Git LFS pointer',
  archive: 'an archive or a compressed file',
  wasm: 'a WebAssembly module',
  marked: 'a script with a byte order mark before its `#!`',
  text: 'text with no `#!` line',
  data: 'neither a program nor a script',
};

/** gzip, zip, xz, zstd, bzip2, 7z, deb and rpm. */
const ARCHIVE = /^(1f8b|504b0304|fd377a585a00|28b52ffd|425a683\d|377abcaf|213c617263683e|edabeedb)/;
const MARKUP = /^\s*<(!doctype|html|head|body|h1|a href|\?xml|error)/i;
const JSON_ERROR = /^\s*\{\s*"(message|errors?|code|status|detail)"\s*:/i;
const STATUS =
  /^\s*(error:? )?([345]\d\d\b|((page|file) )?not found|forbidden|unauthorized|access denied|bad (request|gateway)|moved permanently|too many requests|no such key)[^\n]*\s*$/i;

export function kindOfFile(head: Buffer): FileKind {
  if (head.length === 0) return 'empty';
  const [magic, text] = [head.toString('hex', 0, 8), head.toString('latin1', 0, 512)];
  if (ARCHIVE.test(magic) || text.startsWith('ustar', 257)) return 'archive';
  if (text.startsWith('\0asm')) return 'wasm';
  if (head.includes(0)) return 'data';
  if (magic.startsWith('efbbbf2321')) return 'marked';
  if (text.startsWith('version https://git-lfs.')) return 'pointer';
  return MARKUP.test(text) || JSON_ERROR.test(text) || STATUS.test(text) ? 'error-page' : 'text';
}
