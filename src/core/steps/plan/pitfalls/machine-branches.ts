import { forEachChild, type SyntaxNode } from 'unbash';
import { commandsOf, commandsOfScript, scriptOf, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Step } from '../../../formats/dockerfile/stage.ts';
import { parseShell } from '../../../formats/shell/syntax.ts';

const CPU = String.raw`(amd|arm|aarch|x86|x64|i[36]86|386|ppc|s390|riscv)(\d\w*|v\d\w*|hf|el|_64|x)?`;
/** What shows that a condition is about the CPU. A file or a URL with a CPU in its name does not. */
const ABOUT_MACHINE = [
  /\buname\b(?! -[rsn]\b)|(?<![\w./-])arch\b(?![./-])|--print-arch|-dumpmachine|\bLONG_BIT\b|\/proc\/cpuinfo/,
  /\$\{?\w*((?<!se)arch(?!ive)|targetplatform|targetvariant|hosttype|machtype)/i,
  new RegExp(String.raw`\$\{?(\w+_)?${CPU}(?![a-z\d])`, 'i'),
  new RegExp(String.raw`(^|[\s"'=|*^(]|linux/)${CPU}(/v\d)?($|[\s"'|*$)\];])`, 'i'),
  /\/lib\w*\/(ld-(linux|musl)|\w+-linux-gnu)/,
];
const IS_TEST = /^(! *)?(\[|test |uname |arch\b|echo .*\| *grep )/;

interface Branch {
  start: number;
  end: number;
}

/** Whether the step may do something else on each platform. */
export function branchesByMachine(step: Step): boolean {
  return commandsOf(step).length > 0 && machineBranches(textOf(step)).length > 0;
}

/** What the step runs on every platform. A variable that a branch sets has no known value in them. */
export function commandsOnEveryMachine(step: Step): readonly Command[] {
  const [first] = commandsOf(step);
  const script = first ? textOf(step) : '';
  const branches = machineBranches(script);
  if (!first || branches.length === 0) return commandsOf(step);

  let rest = script;
  for (const { start, end } of branches.reverse()) {
    const text = script.slice(start, end);
    const unknown = [...text.matchAll(/\b([A-Za-z_]\w*)=/g)].map(([, name]) => `${name}=$(:)`);
    // After `[ $TARGETARCH = amd64 ] || exit 0`, the rest is for one platform too.
    const after = /\bexit\b/.test(text) ? '' : rest.slice(end);
    rest = `${rest.slice(0, start)}${unknown.join(' ') || ':'}${after}`;
  }
  const env = new Map([...step.variables].map(([name, { value }]) => [name, value]));
  return commandsOfScript(rest, { ...first, env, workdir: step.workdir });
}

function textOf({ instruction }: Step): string {
  return (instruction.json?.at(-1) ?? scriptOf(instruction)).replaceAll('\r\n', '\n');
}

/** The outermost parts of a script that run or not by the machine's architecture, in order. */
function machineBranches(script: string): Branch[] {
  const found: Branch[] = [];
  const text = ({ pos, end }: { pos: number; end: number }): string => script.slice(pos, end);
  const isAboutMachine = (node: { pos: number; end: number }): boolean =>
    ABOUT_MACHINE.some((sign) => sign.test(text(node)));
  function visit(node: SyntaxNode): void {
    if (node.type === 'AndOr') {
      const test = node.commands.slice(0, -1).find((part) => IS_TEST.test(text(part)) && isAboutMachine(part));
      for (const part of node.commands) if (!test || part.pos < test.pos) visit(part);
      if (test) found.push({ start: test.pos, end: node.end });
    } else if (conditionsOf(node).some(isAboutMachine)) found.push({ start: node.pos, end: node.end });
    else forEachChild(node, visit);
  }
  visit(parseShell(script));
  return found;
}

function conditionsOf(node: SyntaxNode): SyntaxNode[] {
  if (node.type === 'If') return [node.clause, ...node.elif.map(({ clause }) => clause)];
  return node.type === 'Case' ? [node.word, ...node.items.flatMap(({ pattern }) => pattern)] : [];
}
