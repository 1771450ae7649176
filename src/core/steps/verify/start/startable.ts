import { FILE_KINDS, type FileKind } from '../../../formats/binary/file-kind.ts';
import type { File, FileTree } from '../layers/tree.ts';
import { denial } from './access.ts';
import type { Context } from './process-state.ts';

/** What a shell, too, can make nothing of. */
const NO_SCRIPT: (FileKind | undefined)[] = ['error-page', 'pointer', 'archive'];

/** Why a file that is there does not start, or does nothing. */
export interface Fault {
  /** With `privilege` it starts only if the runtime lends it root's rights, as Docker does. `idle` starts, and ends. */
  kind: 'permission' | 'content' | 'privilege' | 'idle';
  /** Words that follow "which". */
  reason: string;
}

/** By the rules of execve(2), and of the shell where one steps in after it. */
export function faultOfExecuting(tree: FileTree, file: File, { executor, user }: Context): Fault | undefined {
  const { executable, binary, script } = file.node;
  // Runtimes for WebAssembly take the module as the entrypoint.
  if (file.node.kind === 'wasm' || file.path.endsWith('.wasm')) return undefined;
  if (executor === 'copy') return faultOfContent(file, true);
  if (!executable) return { kind: 'permission', reason: 'is not executable' };

  const denied = denial(tree, file, user, 'execute');
  const unreadable = binary ? undefined : denial(tree, file, user, 'read');
  const reason = executor === 'runtime' ? script && unreadable : (denied ?? unreadable);
  if (reason) return { kind: 'permission', reason };
  const fault = faultOfContent(file, executor === 'shell' || executor === 'execvp');
  return fault ?? (denied ? { kind: 'privilege', reason: denied } : undefined);
}

/** For a file that is given to a shell, as in `sh FILE`. */
export function faultOfReading(tree: FileTree, file: File, { user }: Context): Fault | undefined {
  const reason = denial(tree, file, user, 'read');
  return reason ? { kind: 'permission', reason } : faultOfContent(file, true);
}

function faultOfContent({ node: { binary, kind, script } }: File, hasShell: boolean): Fault | undefined {
  if (binary?.isTruncated) return { kind: 'content', reason: 'is a program that was cut short' };
  if (binary?.kind === 'object') return { kind: 'content', reason: 'is an object file that was never linked' };
  if (script?.shebang === '' && !hasShell) return { kind: 'content', reason: 'names no interpreter after its `#!`' };
  if (!kind) return undefined;
  const reason = `is ${FILE_KINDS[kind]}`;
  if (!hasShell || NO_SCRIPT.includes(kind)) return { kind: 'content', reason };
  return kind === 'empty' ? { kind: 'idle', reason } : undefined;
}
