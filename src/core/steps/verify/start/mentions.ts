import { posix } from 'node:path';
import { forEachChild, type Command, type SyntaxNode } from 'unbash';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/patterns.ts';
import { groupBy } from '../../../runtime/collections.ts';
import type { File, FileNode, FileTree } from '../layers/tree.ts';
import { isInert } from './launchers.ts';
import type { Context } from './process-state.ts';

const SEPARATORS = /[\s"'`=,:;&|<>()]+/;
/** It means the same in any directory. */
const ANCHORED = /^[/*]/;
const SUBSTITUTION = /\$\(|`/;
const VARIABLE_PART = /\$\{[^}]*\}|\$\w+|\[[^\]]*\]|[?~]/g;

/** A file that the start names, and who does. */
interface Mention extends File {
  starter: string;
}

/**
 * A check on the following of scripts, which knows only part of the shell and few wrappers. It goes by the text alone:
 * a program or a script that the start names, and that was not seen to run, may be run in some way that was missed.
 */
export class Mentions {
  readonly #tree: FileTree;
  /** Patterns of paths, each with its starter: those given to a command that may run them, and those in a script. */
  readonly #given = new Map<string, string>();
  readonly #written = new Map<string, string>();
  /** The paths that were given to a command that runs nothing, such as `cp`. */
  readonly #handled = new Set<string>();
  readonly #sources = new Set<string>();

  constructor(tree: FileTree) {
    this.#tree = tree;
  }

  /** For a command that is not followed any further. */
  noteOperands(command: string, operands: string[], { directory, starter }: Context): void {
    for (const path of operands.flatMap(patternsIn)) {
      const pattern = ANCHORED.test(path) ? path : patternOf(posix.resolve(directory, path));
      if (isInert(command)) this.#handled.add(pattern);
      else this.#given.set(pattern, starter);
    }
  }

  /** For a file to run that was not found for sure. The directory may be another, or the name a pattern. */
  noteCommand(name: string, starter: string): void {
    this.#given.set(patternOf(name), starter);
  }

  /** For the words and the arguments of a script that is followed. */
  noteText(texts: string[], starter: string): void {
    for (const pattern of texts.flatMap(patternsIn)) if (ANCHORED.test(pattern)) this.#written.set(pattern, starter);
  }

  noteScript(source: string, script: SyntaxNode, starter: string): void {
    if (this.#sources.size === this.#sources.add(source).size) return;
    const uses = groupBy(source.match(/\w+/g) ?? [], (word) => word);
    const isUnused = (name: string): boolean => uses.get(name)?.length === 1;
    const visit = (node: SyntaxNode): void => {
      if (node.type === 'Function' && isUnused(node.name.text)) return;
      const isData = node.type === 'Redirect' || (node.type === 'Assignment' && isUnused(node.name));
      if (isData && !SUBSTITUTION.test(source.slice(node.pos, node.end))) return;
      this.noteText(node.type === 'Word' ? [node.text] : node.type === 'Command' ? inputOf(node) : [], starter);
      forEachChild(node, visit);
    };
    visit(script);
  }

  /**
   * Those of the `suspects` that are named, though they are not among the files that were `followed`.
   * A start that `asksForMachine` has its reasons to pass over some of its text.
   */
  unexplained(suspects: File[], followed: File[], asksForMachine: boolean): Mention[] {
    if (suspects.length === 0) return [];
    const seen = new Set(followed.map(({ node }) => node));
    const filesOf = this.#finder([...followed, ...suspects]);
    const handled = new Set([...this.#handled].flatMap(filesOf).map(({ node }) => node));
    const isSuspect = new Set(suspects.map(({ node }) => node));
    const among = (patterns: Map<string, string>, explained: Set<FileNode>): Mention[] =>
      [...patterns].flatMap(([pattern, starter]) => {
        const files = filesOf(pattern);
        // A path means one file, but a name may be found anywhere on an unknown PATH.
        if (pattern.includes('/') && files.some(({ node }) => explained.has(node))) return [];
        return files
          .filter(({ node }) => isSuspect.has(node) && !explained.has(node))
          .map((file) => ({ ...file, starter }));
      });
    return [
      ...among(this.#given, seen),
      ...(asksForMachine ? [] : among(this.#written, new Set([...seen, ...handled]))),
    ];
  }

  /** What does not start at the root may be the end of any of these files' paths. */
  #finder(files: File[]): (pattern: string) => File[] {
    const byName = groupBy(files, ({ path }) => posix.basename(path));
    return (pattern) => {
      if (pattern.startsWith('/')) {
        const found = this.#tree.glob(pattern).map((path) => this.#tree.find(path));
        return found.filter((file) => typeof file === 'object');
      }
      const name = posix.basename(pattern);
      const ending = posix.join('*', pattern.replace(/^(.*\/)?\.\.?\//, ''));
      const candidates = name.includes('*') ? files : (byName.get(name) ?? []);
      return candidates.filter(({ path }) => fitsPattern(path, ending));
    };
  }
}

/** The paths in a text. One that ends in a variable or a star could be any file, and most often is data. */
function patternsIn(text: string): string[] {
  if (!text.includes('/')) return [];
  const words = text.replaceAll('"', '').replace(/\$\{\w+:?[-=]([^}]*)\}/g, '$1');
  return words
    .split(SEPARATORS)
    .map(patternOf)
    .filter((pattern) => /\/[^/]*[^/*]$/.test(pattern));
}

function patternOf(word: string): string {
  return word.replace(VARIABLE_PART, '*').replaceAll(UNKNOWN, '*');
}

/** Its here-documents, unless it only prints or stores them. */
function inputOf({ name, redirects }: Command): string[] {
  return isInert(name?.text ?? '') ? [] : redirects.flatMap((each) => (each.type === 'HereDoc' ? each.body.text : []));
}
