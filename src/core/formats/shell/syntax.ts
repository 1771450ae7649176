import {
  forEachChild,
  parse,
  type Assignment,
  type ParsedScript,
  type SyntaxNode,
  type TestCommand,
  type Word,
} from 'unbash';

/** Reads POSIX shell and Bash. It never fails: of a script with errors, it gives what can be made out. */
export function parseShell(source: string): ParsedScript {
  try {
    return parse(source.replaceAll('\r\n', '\n'));
  } catch (thrown) {
    // unbash limits all nesting but that of function definitions.
    if (thrown instanceof RangeError) {
      return { ...parseShell(source.slice(0, source.length / 2)), errors: [{ message: 'nested too deeply', pos: 0 }] };
    }
    throw thrown;
  }
}

/** A word of a command, or `NAME=VALUE`. */
export type Token = Word | Assignment;

/**
 * Lists the simple commands of a script, those in substitutions first. It tells what a script may run, not when:
 * branches and loops are flattened, and the heads of `case` and `for` count as commands.
 */
export function listCommands(source: string): Token[][] {
  const commands: Token[][] = [];
  function visit(node: SyntaxNode): void {
    if (node.type === 'Case') commands.push([plainWord('case'), node.word, plainWord('in')]);
    if (node.type === 'For') commands.push([plainWord('for'), node.name, plainWord('in'), ...(node.wordlist ?? [])]);
    forEachChild(node, visit);
    if (node.type === 'TestCommand') commands.push(wordsOfTest(node));
    if (node.type !== 'Command') return;
    const assignments = node.prefix.filter((each) => each.type === 'Assignment');
    commands.push([...assignments, node.name ?? [], node.args].flat());
  }
  visit(parseShell(source));
  return commands.filter((words) => words.length > 0);
}

/** `[[ … ]]` as the words of a command. Only a single test keeps its operator. */
export function wordsOfTest({ expression }: TestCommand): Word[] {
  const words: Word[] = [];
  const collect = (node: SyntaxNode): void =>
    node.type === 'Word' ? void words.push(node) : forEachChild(node, collect);
  collect(expression);
  if (expression.type === 'TestBinary') words.splice(1, 0, plainWord(expression.operator));
  if (expression.type === 'TestUnary') words.unshift(plainWord(expression.operator));
  return [plainWord('[['), ...words, plainWord(']]')];
}

export function plainWord(text: string): Word {
  return { type: 'Word', text, value: text, pos: 0, end: text.length };
}
