// Draws the README's picture from a real run in the lab. usage: npm run docs:picture
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { labObstacle } from './lab.js';

const COLUMNS = 100;
const CELL = { width: 8.43, height: 19 };
const MARGIN = 18;
const COLOURS = { 31: '#ff7b72', 32: '#7ee787', 33: '#e3b341', 36: '#79c0ff' };
const BUILD = 'build . --platform amd64,arm64 --accelerate -t localhost:5000/app:1.0 --push';
const PROJECT = {
  Dockerfile: 'FROM golang:1.24\nWORKDIR /src\nCOPY . .\nRUN go build -o /app .\nCMD ["/app"]\n',
  'go.mod': 'module app\n\ngo 1.24\n',
  'main.go': 'package main\n\nfunc main() { println("hello") }\n',
};

/** What the command leaves on a terminal. `script` gives it one, and the progress, which redraws itself, is left out. */
async function capture() {
  const cwd = await mkdtemp(join(tmpdir(), 'picture-'));
  try {
    for (const [name, text] of Object.entries(PROJECT)) await writeFile(join(cwd, name), text);
    const command = `stty cols ${COLUMNS}; TERM=xterm BUILDKIT_PROGRESS=quiet node "$BIN" ${BUILD}`;
    const env = { BIN: resolve('bin/run.js') };
    return (await execa(resolve('test/lab/lab'), ['exec', 'script', '-qec', command, '/dev/null'], { cwd, env }))
      .stdout;
  } finally {
    await rm(cwd, { recursive: true });
  }
}

function drawLine(line, row) {
  const style = {};
  const spans = line.split('\x1b[').map((piece, index) => {
    const [, code, text = piece] = (index > 0 && /^(\d+)m(.*)/.exec(piece)) || [];
    if (code === '39' || code in COLOURS) style.fill = COLOURS[code];
    if (['1', '2', '22'].includes(code))
      Object.assign(style, { 'font-weight': code === '1' && 'bold', 'fill-opacity': code === '2' && '0.6' });
    const attributes = Object.entries(style).flatMap(([name, value]) => (value ? ` ${name}="${value}"` : []));
    return text && `<tspan${attributes.join('')}>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</tspan>`;
  });
  return `<text x="${MARGIN}" y="${MARGIN + (row + 0.75) * CELL.height}" xml:space="preserve">${spans.join('')}</text>`;
}

const obstacle = await labObstacle();
if (obstacle) throw new Error(`The picture is made in the lab: ${obstacle}.`);
const lines = [`\x1b[32m$\x1b[39m multiarch-build ${BUILD}`, ...(await capture()).trimEnd().split(/\r?\n/)];
const [width, height] = [COLUMNS * CELL.width, lines.length * CELL.height].map((size) => Math.ceil(size + 2 * MARGIN));
const font = `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14"`;
const svg = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ${font} fill="#e6edf3">`,
  '<rect width="100%" height="100%" rx="8" fill="#0d1117"/>',
  ...lines.map(drawLine),
  '</svg>\n',
];
await writeFile('docs/terminal.svg', svg.join('\n'));
