// The kernel's constants, which are the same on amd64 and arm64. Node's own are those of the client's system.

export const AT_FDCWD = -100;
export const O_WRONLY = 0o1;
export const O_CLOEXEC = 0o2000000;
export const F_SETFD = 2;
export const FD_CLOEXEC = 1;

export const SIGKILL = 9;
export const SIGCHLD = 17;
export const PR_SET_PDEATHSIG = 1;
export const CLONE_NEWNS = 0x2_0000;
export const CLONE_NEWUSER = 0x1000_0000;

export const MS_BIND = 0x1000;
export const MS_REC = 0x4000;

export const ENOENT = 2;
export const ENOEXEC = 8;

/** Offsets in a struct linux_dirent64. */
export const DIRENT = { length: 16, name: 19 } as const;

/** A program that passes a failed call's result to exit ends with this code. */
export function exitCodeOfErrno(errno: number): number {
  return 256 - errno;
}
