import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { parse } from 'yaml';
import { findingCodes } from '../../support/finding-codes.js';

/** The functions behind the commands that the library does not export. Their reports are what `--json` prints. */
const CLI_ONLY = 'init exec listHandlers whichHandler switchHandlers registerHandler installHandlers exportHandlers';

/** All that a program can depend on, as one line of text for each thing. */
export function describeInterface(checkout, commands) {
  const action = parse(readFileSync(join(checkout, 'action.yml'), 'utf8'));
  return [
    ...Object.entries(commands).flatMap(([id, command]) => describeCommand(id, command)),
    ...Object.entries(action.inputs).map(([name, input]) => `input ${name} = ${input.default ?? ''}`.trim()),
    ...Object.keys(action.outputs).map((name) => `output ${name}`),
    ...findingCodes(checkout).map((code) => `finding ${code}`),
    ...new Set(describeTypes(checkout)),
  ];
}

function describeCommand(id, { args = {}, flags = {}, baseFlags }) {
  const spellings = Object.entries({ ...baseFlags, ...flags }).flatMap(([name, flag]) => {
    const { char, aliases = [], allowNo, type, multiple, options } = flag;
    const names = [`--${name}`, ...aliases.map((alias) => `--${alias}`), char && `-${char}`, allowNo && `--no-${name}`];
    const values = type === 'boolean' ? [''] : (options ?? ['VALUE']).map((each) => ` ${each}${multiple ? '...' : ''}`);
    return names.filter(Boolean).flatMap((each) => values.map((value) => each + value));
  });
  return [...Object.keys(args).map((name) => name.toUpperCase()), ...spellings].map((each) => `command ${id} ${each}`);
}

function describeTypes(checkout) {
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(join(checkout, 'tsconfig.json'), {}, ts.sys);
  const isOurs = (name) => name.includes('/src/core/') || name.endsWith('/src/index.ts');
  const program = ts.createProgram(fileNames.filter(isOurs), options);
  const checker = program.getTypeChecker();
  const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  function* fieldsOf(type, path) {
    const isOwn = (each) => each.symbol?.declarations?.some((node) => isOurs(node.getSourceFile().fileName));
    if (type.flags & ts.TypeFlags.Undefined) return;
    if (type.isUnion()) for (const each of type.types) yield* fieldsOf(each, path);
    else if (checker.isArrayType(type)) yield* fieldsOf(checker.getTypeArguments(type)[0], `${path}[]`);
    else if (type.flags & ts.TypeFlags.BooleanLiteral) yield `${path}: boolean`;
    else if (type.getCallSignatures().length > 0) yield `${path}: function`;
    // A finding is described once, under its own name.
    else if (type.symbol?.name === 'Finding' && path !== 'Finding') yield `${path}: Finding`;
    else if (type.aliasSymbol?.name === 'Record' && isOwn(type.aliasTypeArguments[1]))
      yield* fieldsOf(type.aliasTypeArguments[1], `${path}.*`);
    else if (type.isIntersection() || isOwn(type) || type.aliasSymbol?.name === 'Partial') {
      for (const field of type.getProperties())
        yield* fieldsOf(checker.getTypeOfSymbol(field), `${path}.${field.name}`);
    } else yield `${path}: ${checker.typeToString(type)}`;
  }

  function* describe(symbol) {
    const own = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const [signature] = own.flags & ts.SymbolFlags.Function ? checker.getTypeOfSymbol(own).getCallSignatures() : [];
    if (signature) yield* fieldsOf(checker.getAwaitedType(signature.getReturnType()), `${symbol.name}()`);
    else if (own.flags & ts.SymbolFlags.Value) yield* fieldsOf(checker.getTypeOfSymbol(own), symbol.name);
    // A report's fields stand under the function that returns it.
    else if (!/.Report$/.test(symbol.name)) yield* fieldsOf(checker.getDeclaredTypeOfSymbol(own), symbol.name);
  }

  const library = exportsOf(join(checkout, 'src/index.ts'));
  const others = fileNames.filter(isOurs).flatMap(exportsOf);
  const described = [...library, ...others.filter(({ name }) => CLI_ONLY.split(' ').includes(name))];
  return [
    ...library.map(({ name }) => `export ${name}`),
    ...described.flatMap((symbol) => [...describe(symbol)].map((line) => `field ${line}`)),
  ];
}
