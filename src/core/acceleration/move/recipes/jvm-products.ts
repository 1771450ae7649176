import { posix } from 'node:path';
import { operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import { pathSet } from '../../../formats/dockerfile/paths.ts';
import { copyOf } from '../../../formats/dockerfile/toolchains.ts';

const ARCHIVE = /\.[jwe]ar$/;
const TEXT = /\.(conf|json|md|properties|sh|sql|txt|xml|ya?ml)$/;
/** Where Maven, Gradle and Quarkus put nothing but archives and classes. */
const ARCHIVE_FOLDER = /\/(build\/libs|target\/(classes|dependency|libs?)|quarkus-app)(\/|$)/;

/** Tells which paths hold only archives, what came out of them, and text. */
export function portablePaths(commands: readonly Command[], builds: readonly Command[]): (path: string) => boolean {
  const copies = commands.flatMap((command) => copyOf(command) ?? []);
  const destinations = (areWanted: boolean): string[] =>
    copies.filter(({ sources }) => sources.every(isPortableByName) === areWanted).map(({ destination }) => destination);
  const filled = pathSet([...destinations(true), ...commands.flatMap(unpacksInto)]);
  const outputs = builds.flatMap(({ workdir }) => ['target', 'build'].map((name) => posix.join(workdir, name)));
  const [built, mixed] = [pathSet(outputs), pathSet(destinations(false))];
  const unpacked = pathSet(commands.flatMap(unpacksInto).filter(built.holds));
  return (path) => {
    if (isPortableByName(path)) return true;
    if (built.isTakenWith(path) || mixed.isTakenWith(path) || mixed.holds(path)) return false;
    return filled.isTakenWith(path) || (built.holds(path) ? unpacked.holds(path) : filled.holds(path));
  };
}

/** Spring Boot's way to take an archive apart, which starts none of the application. */
export function extractsLayers({ program, args }: Command): boolean {
  return program === 'java' && args.some((arg) => /^-Djarmode=(layer)?tools$/.test(arg));
}

function isPortableByName(path: string): boolean {
  return [ARCHIVE, TEXT, ARCHIVE_FOLDER].some((pattern) => pattern.test(path));
}

function unpacksInto(command: Command): string[] {
  const { program, args, workdir } = command;
  if (extractsLayers(command)) return [posix.resolve(workdir, optionValue(command, '--destination') ?? '.')];
  const unpacks = program === 'unzip' || (program === 'jar' && /^(-?[a-z]*x|--extract)/.test(args[0] ?? ''));
  if (!unpacks || !operandsOf(command).some((operand) => ARCHIVE.test(operand))) return [];
  return [posix.resolve(workdir, optionValue(command, '-d') ?? '.')];
}
