// Where `npm run build` writes a site. A generator's usual folder counts only if nothing in sight could change it.
import { posix } from 'node:path';
import { listCommands } from '../../../formats/shell/syntax.ts';
import { isPlainName, type Project } from './project.ts';

type Scripts = Readonly<Record<string, string | undefined>>;

interface Generator {
  program: string;
  /** Absent where the program builds without being told to. */
  verb?: string;
  folder: string;
  /** The files that may set another folder, beside `PROGRAM.config.*`. */
  settings?: RegExp;
  /** Whether a word after the verb names another folder as the project's top. */
  takesRoot?: boolean;
}

const GENERATORS: Generator[] = [
  { program: 'vite', verb: 'build', folder: 'dist', takesRoot: true },
  { program: 'astro', verb: 'build', folder: 'dist' },
  { program: 'parcel', verb: 'build', folder: 'dist', settings: /^package\.json$/ },
  { program: 'vue-cli-service', verb: 'build', folder: 'dist', settings: /^vue\.config\./ },
  { program: 'react-scripts', verb: 'build', folder: 'build', settings: /^\.env(\.production)?$/ },
  { program: 'docusaurus', verb: 'build', folder: 'build', takesRoot: true },
  { program: 'gatsby', verb: 'build', folder: 'public' },
  { program: 'eleventy', folder: '_site', settings: /^\.eleventy\./ },
];

const OUTPUT_FLAG = /^--(out-?dir|dist-dir|dest|output(-path|-dir)?)$/i;
const SETTINGS_FLAG = /^(-c|--config)$/;
/** Eleventy's is `dir: { output }`; Astro and Rollup use that key otherwise. */
const OUTPUT_KEY = /\b(?:outDir|outputDir|distDir|setOutputDirectory|dir\s*:\s*\{[^}]*\boutput)\b["']?/;
/** A value that is computed is matched as empty. */
const OUTPUT_SETTING = new RegExp(`${OUTPUT_KEY.source}(?:\\s*[:(]\\s*(["'\`])([^"'\`]*)\\1(?=\\s*[,})]))?`, 'g');
/** These make the output relative to another folder, or leave it to a framework. */
const ELSEWHERE = /\broot\s*[:,]|@sveltejs\/kit|@react-router\/dev|@remix-run\/dev/;

export function buildsSite(scripts: Scripts): boolean {
  return commandsOf(scripts, 'build').some(generatorOf);
}

/** The folder that the script or the generator's settings name, or else the generator's usual one. */
export async function findOutput(project: Project, scripts: Scripts): Promise<{ folder: string; isKnown: boolean }> {
  const commands = commandsOf(scripts, 'build');
  const words = commands.find(generatorOf) ?? commands.findLast((each) => valuesOf(each, OUTPUT_FLAG).length > 0) ?? [];
  const generator = generatorOf(words);
  const settings = generator ? await readSettings(project, generator, words) : '';

  const named = [
    valuesOf(words, OUTPUT_FLAG),
    [...`${words.join('\n')}\n${settings}`.matchAll(/^BUILD_PATH=["']?([^"'\r\n]*)/gm)].map(([, path]) => path!),
    [...settings.matchAll(OUTPUT_SETTING)].map(([, , path = '']) => path),
    generator ? [generator.folder] : [],
  ].find((paths) => paths.length > 0);
  const [folder, ...others] = new Set(named?.map((path) => posix.join(path, '.').replace(/\/$/, '')));
  const isPlain = folder?.split('/').every((name) => isPlainName(name.replace(/^\./, '')));
  if (!folder || !isPlain) return { folder: generator?.folder ?? 'dist', isKnown: false };

  const namesRoot = generator?.takesRoot && /^[^-]/.test(words[words.indexOf(generator.verb!) + 1] ?? '');
  const movesAway = commands.some(([program]) => program === 'cd' || program === 'mv');
  return { folder, isKnown: others.length === 0 && !namesRoot && !movesAway && !ELSEWHERE.test(settings) };
}

/** The words of a script's commands, with those of the scripts that it runs in their place. */
function commandsOf(scripts: Scripts, name: string): string[][] {
  const { [name]: script, ...others } = scripts;
  if (typeof script !== 'string') return [];
  return listCommands(script).flatMap((tokens) => {
    const words = tokens.map((token) => (token.type === 'Word' ? token.value : token.text));
    const start = words.findIndex((word) => /^(npm|pnpm|yarn|run-[sp]|npm-run-all)$/.test(word));
    const called = start < 0 ? [] : words.slice(start + 1).filter((word) => Object.hasOwn(others, word));
    if (called.length === 0) return [words];
    const passed = words.includes('--') ? words.slice(words.indexOf('--') + 1) : [];
    return called
      .flatMap((each) => commandsOf(others, each))
      .map((own) => [...words.slice(0, start), ...own, ...passed]);
  });
}

function generatorOf(words: readonly string[]): Generator | undefined {
  const names = words.map((word) => posix.basename(word));
  return GENERATORS.find(({ program, verb }) => names.includes(program) && (!verb || words.includes(verb)));
}

/** The values of the flags that match, written with an equals sign or a space. */
function valuesOf(words: readonly string[], flag: RegExp): string[] {
  return words.flatMap((word, index) => {
    const [name = '', value = words[index + 1] ?? ''] = word.split(/=(.*)/s);
    return flag.test(name) ? value : [];
  });
}

async function readSettings(project: Project, { program, settings }: Generator, words: string[]): Promise<string> {
  const given = valuesOf(words, SETTINGS_FLAG);
  const usual = (await project.list('.')).filter(
    (name) => name.startsWith(`${program}.config.`) || settings?.test(name),
  );
  const texts = await Promise.all((given.length > 0 ? given : usual).map(project.read));
  return texts.join('\n').replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, '');
}
