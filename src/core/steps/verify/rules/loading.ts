import { posix } from 'node:path';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import { warning, type Problem } from '../../../runtime/finding.ts';
import { countOf, listWords } from '../../../runtime/text.ts';
import type { File } from '../layers/tree.ts';
import type { LoadFailure } from '../libraries/loader.ts';
import type { Started } from '../start/observations.ts';
import { allowing, describeLoadFailure, libraryRemedy, type FindingContext, type Verdict } from './findings.ts';
import type { Inventory } from './inventory.ts';
import { commandKey, withoutTarget } from '../layers/names.ts';
import { gradeFailure } from './obstacles.ts';
import { isTestData } from './reasons.ts';

/** Container toolkits mount these from the host, to match its kernel's driver. */
export const DRIVER =
  /^lib(cuda|cudadebugger|nvidia-[\w-]+|nvcuvid|nvoptix|nv(rm|os|buf|dla|media)\w*|\w+_nvidia|dxcore|d3d12\w*|mali|bcm_host|vcos|vchiq_arm|mmal\w*|ascend_hal|hlthunk)\.so/;
const STANDARD_LIBRARY = /\/(lib-dynload|ruby\/[\d.]+\/[^/]*linux[^/]*|[^/]*linux[^/]*\/ruby\/[\d.]+)\//;
const EXAMPLES = 3;

interface Unloadable {
  file: File;
  failures: LoadFailure[];
}

/** Finds the programs and native modules whose libraries do not load, and names those whose libraries do. */
export function judgeLoading(image: Inventory, context: FindingContext): { verdicts: Verdict[]; working: string[] } {
  const { trace, libraries, commands, binaries, isAllowed } = image;
  const isOpen = (file: File & { named?: string }): boolean =>
    !!file.node.binary && !image.defects.has(file.path) && ![file.path, file.named ?? file.path].some(isAllowed);
  const unexcused = (failures: LoadFailure[] = []): LoadFailure[] =>
    failures.filter(({ library, neededBy }) => !isAllowed(`/${library}`) && !isAllowed(neededBy.path));

  const needed = trace.started.filter(({ criticality }) => criticality === 'vital');
  const verdicts = new Map<string, Verdict>();
  for (const program of needed.filter(isOpen)) {
    const failures = unexcused(program.environment && libraries.start(program, program.environment)?.failures);
    const verdict = judgeStarted(program, failures, image, context);
    if (verdict && verdicts.get(program.path)?.finding.severity !== 'error') verdicts.set(program.path, verdict);
  }

  // A start script may install the missing library, and an image that runs nothing is only a source for `COPY --from`.
  const isSettled = image.isRunnable && trace.started.every(({ environment }) => environment);
  const isNeeded = ({ node }: File): boolean => needed.some((each) => each.node === node);
  const programs = new Map([...commands, ...trace.started].map((file) => [file.path, file]));
  const modules = binaries.filter(({ path }) => image.modules.has(path) && !isTestData(path));
  const loads = [
    ...[...programs.values()]
      .filter((file) => isOpen(file) && !isNeeded(file))
      .map((file) => ({ file, failures: libraries.start(file)?.failures })),
    ...modules
      .filter(isOpen)
      .map((file) => ({ file, failures: libraries.open(file, image.modules.get(file.path)!).failures })),
  ].map(({ file, failures }) => ({ file, failures: unexcused(failures) }));
  const working = new Set(
    loads.filter(({ failures }) => failures.length === 0).map(({ file }) => withoutTarget(file.path)),
  );
  const broken = loads.filter(({ file }) => isSettled && !working.has(withoutTarget(file.path)));

  // Slim images leave out what the optional parts of their own packages need, such as Tk for Python's tkinter.
  const isOptional = ({ file, failures }: Unloadable): boolean =>
    STANDARD_LIBRARY.test(file.path) || failures.every(({ library }) => DRIVER.test(library));
  const folded = [
    ...fold(
      broken.filter((each) => !isOptional(each)),
      context,
    ),
    ...fold(broken.filter(isOptional), context).map((verdict) => ({ ...verdict, isHidden: true })),
  ];
  return { verdicts: [...verdicts.values(), ...folded], working: [...working] };
}

function judgeStarted(
  program: Started,
  all: LoadFailure[],
  image: Inventory,
  context: FindingContext,
): Verdict | undefined {
  const { libraryPath } = program.environment ?? { libraryPath: [] };
  const searched = ({ neededBy: { node } }: LoadFailure): string[] =>
    [program.node, node].flatMap(({ binary }) => (binary?.linkage?.runpath ?? binary?.linkage?.rpath ?? '').split(':'));
  const isUnsure = (failure: LoadFailure): boolean =>
    [...libraryPath, ...searched(failure)].some((entry) => entry.includes(UNKNOWN) || entry.includes('PLATFORM'));
  const failures = all.filter((failure) => !isUnsure(failure) || image.libraries.elsewhere(failure).length === 0);
  const failure = failures.find(({ library }) => !DRIVER.test(library)) ?? failures[0];
  if (!failure) return undefined;

  const [stray] = image.libraries.elsewhere(failure);
  const problem: Problem = {
    code: 'library-missing',
    message: `${program.starter} runs ${program.named}, which ${describeLoadFailure(program, failure)}.`,
    fix: stray
      ? `${stray.path} would do, but the loader does not look there. Run \`ldconfig\` after adding its directory to /etc/ld.so.conf, or set LD_LIBRARY_PATH.`
      : `${libraryRemedy(failure)} If it is mounted later, ${allowing(posix.basename(failure.library))}`,
    platform: context.platform,
    path: program.path,
    step: context.stepOf(program.node),
  };
  if (DRIVER.test(failure.library)) {
    return {
      keys: [],
      finding: warning({
        ...problem,
        fix: `It comes with a driver, which the host must mount. To say so, ${allowing(failure.library)}`,
      }),
    };
  }
  const keys = [commandKey(program.name)];
  const isEmpty = (entry: string): boolean =>
    entry.startsWith('/') && !entry.includes(UNKNOWN) && image.tree.names(entry).length === 0;
  const mayBeMounted =
    !stray &&
    !failure.version &&
    (libraryPath.some(isEmpty) || [...libraryPath, ...searched(failure)].some(image.isInVolume));
  return mayBeMounted
    ? { keys, finding: warning(problem), escalates: true }
    : { keys, ...gradeFailure(program, problem) };
}

/** One warning for them all. The image may never use them, or may do without, as numba does without TBB. */
function fold(broken: Unloadable[], { platform, stepOf }: FindingContext): Verdict[] {
  const [first, ...rest] = broken;
  if (!first) return [];
  const names = [
    ...new Set(rest.flatMap(({ failures }) => failures.map(({ library, version }) => version ?? library))),
  ];
  const listed = names.length > EXAMPLES ? [...names.slice(0, EXAMPLES), 'others'] : names;
  const others =
    rest.length > 0
      ? ` ${countOf(rest.length, 'more file')}, such as ${rest[0]!.file.path}, cannot load for want of ${listWords(listed)}.`
      : '';
  const finding = warning({
    code: 'library-missing',
    message: `${first.file.path} ${describeLoadFailure(first.file, first.failures[0]!)}.${others}`,
    fix: `${libraryRemedy(first.failures[0]!)} If nothing uses the file, ${allowing(first.file.path)}`,
    platform,
    path: first.file.path,
    step: stepOf(first.file.node),
  });
  return [{ keys: broken.map(({ file }) => withoutTarget(file.path)), finding }];
}
