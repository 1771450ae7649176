import { forEachChild, parse, type Script, type SyntaxNode, type TestCommand, type Word } from 'unbash';

/** Reads POSIX shell and Bash. It never fails: of a script with errors, it gives what can be made out. */
export function parseShell(source: string): Script {
  try {
    return parse(source.replaceAll('\r\n', '\n'));
  } catch (thrown) {
    // unbash limits all nesting but that of function definitions.
    if (thrown instanceof RangeError) return parseShell(source.slice(0, source.length / 2));
    throw thrown;
  }
}

/**
 * Lists the simple commands of a script, those in substitutions first. It tells what a script may run, not when:
 * branches and loops are flattened, and the heads of `case` and `for` count as commands. Words keep their quotes, and
 * a substitution in one becomes `${?}`, a variable that is never known.
 */
export function listCommands(source: string): string[][] {
  const commands: string[][] = [];
  function visit(node: SyntaxNode): void {
    if (node.type === 'Case') commands.push(['case', spell(node.word), 'in']);
    if (node.type === 'For') commands.push(['for', node.name.text, 'in', ...(node.wordlist ?? []).map(spell)]);
    forEachChild(node, visit);
    if (node.type === 'TestCommand') commands.push(wordsOfTest(node).map(spell));
    if (node.type !== 'Command') return;
    const assignments = node.prefix.filter((each) => each.type === 'Assignment');
    commands.push([...assignments, node.name ?? [], node.args].flat().map(spell));
  }
  visit(parseShell(source));
  return commands.filter((words) => words.length > 0);
}

/** `[[ … ]]` as the words of a command. Only a plain comparison keeps its operator. */
export function wordsOfTest({ expression }: TestCommand): Word[] {
  const words: Word[] = [];
  const collect = (node: SyntaxNode): void =>
    node.type === 'Word' ? void words.push(node) : forEachChild(node, collect);
  collect(expression);
  if (expression.type === 'TestBinary') words.splice(1, 0, plainWord(expression.operator));
  return [plainWord('[['), ...words, plainWord(']]')];
}

export function plainWord(text: string): Word {
  return { type: 'Word', text, value: text, pos: 0, end: text.length };
}

function spell(word: SyntaxNode & { text: string }): string {
  const pieces: string[] = [];
  let at = 0;
  function visit(node: SyntaxNode): void {
    if (!/^(CommandExpansion|ArithmeticExpansion|ProcessSubstitution)$/.test(node.type))
      return forEachChild(node, visit);
    pieces.push(word.text.slice(at, node.pos - word.pos), '${?}');
    at = node.end - word.pos;
  }
  visit(word);
  return [...pieces, word.text.slice(at)].join('').replaceAll('\\\n', '');
}
