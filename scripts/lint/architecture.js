// ESLint rules for the shape of src/core, which docs/architecture.md explains.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const CORE = fileURLToPath(new URL('../../src/core/', import.meta.url));
const ROOMS = ['runtime', 'formats', 'clients', 'acceleration', 'steps', 'pipeline', 'commands'];
const ACCELERATION = 'acceleration/acceleration.ts';
const PIPELINE = ['pipeline.ts', 'journal.ts', 'dry-run.ts'];

const roomOf = (file) => ROOMS.indexOf(PIPELINE.includes(file) ? 'pipeline' : file.split('/')[0]);
const stepOf = (file) => /^steps\/([^/]+)\//.exec(file)?.[1];
const inCore = (path) => relative(CORE, path).replaceAll(sep, '/');
const resolve = (file, specifier) => posix.join(posix.dirname(file), specifier);

/** A rule that judges each relative import by the two files' paths within the core. */
function importRule(objectionTo) {
  return {
    create(context) {
      const file = inCore(context.filename);
      function check({ source, importKind }) {
        const message = source?.value?.startsWith('.') && objectionTo(file, resolve(file, source.value), importKind);
        if (message) context.report({ node: source, message });
      }
      return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
    },
  };
}

function breachOfRooms(file, imported, importKind) {
  if (roomOf(file) < 0 || roomOf(imported) < 0) return `Every file of the core is in a room: ${ROOMS.join(', ')}.`;
  if (roomOf(imported) > roomOf(file)) return `${ROOMS[roomOf(file)]} may import only from the rooms below it.`;
  if (imported.startsWith('acceleration/') && !file.startsWith('acceleration/') && imported !== ACCELERATION)
    return `Enter this room through ${ACCELERATION}.`;
  const step = stepOf(imported);
  if (!step || step === stepOf(file)) return undefined;
  // It may name the type of what another hands on.
  if (file.startsWith('steps/') && importKind !== 'type')
    return 'A step imports no other step. Let pipeline.ts hand it the value.';
  return imported === `steps/${step}/${step}.ts` ? undefined : `Enter this step through steps/${step}/${step}.ts.`;
}

let importsInCore;

function readImports() {
  return readdirSync(CORE, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => {
      const file = inCore(CORE + name);
      const specifiers = readFileSync(CORE + name, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g);
      return [...specifiers].map(([, specifier]) => [file, resolve(file, specifier)]);
    });
}

/** At each depth a folder counts with all that is below it, so that a cycle cannot hide in subfolders. */
function folderCycle(file, imported) {
  importsInCore ??= readImports();
  for (let depth = 1; depth < Math.max(file.split('/').length, imported.split('/').length); depth++) {
    const folderOf = (path) => posix.dirname(path).split('/', depth).join('/');
    const [home, first] = [file, imported].map(folderOf);
    const routes = new Map(first === home ? [] : [[first, [home, first]]]);
    const edges = importsInCore.map((pair) => pair.map(folderOf));
    for (const [folder, route] of routes) {
      if (folder === home) return `These folders import each other: ${route.join(' → ')}.`;
      for (const [from, to] of edges) if (from === folder && !routes.has(to)) routes.set(to, [...route, to]);
    }
  }
  return undefined;
}

export default { rules: { rooms: importRule(breachOfRooms), 'no-folder-cycle': importRule(folderCycle) } };
