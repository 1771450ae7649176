// Follows every process of a step, and stops it only where it starts a thread, a process or a program.

#define MAX_PIDS (1 << 22)
#define MAX_KITS 32

static struct process {
  // A process has a parent, and any thread but its first has a leader.
  int parent, leader;
  // A stand-in has chosen the image's own program, so the next exec must not lead to that stand-in again.
  char is_released;
  // It is the image's own program, repeating a call that the lent one failed.
  char is_second_try;
  // The last of its children to fail was such a second try, or failed because of one.
  char has_own_failure;
} processes[MAX_PIDS];

// The folder of each kit, with a slash.
static char kits[MAX_KITS][64];
static int kit_count;

static void find_kits(void) {
  static char entries[4096];
  long folder = sys(openat, AT_FDCWD, LENT, O_RDONLY), size = sys(getdents64, folder, entries, sizeof entries);
  // An entry has its size at byte 16, and its name from byte 19.
  for (long at = 0; at < size && kit_count < MAX_KITS; at += *(unsigned short *)(entries + at + 16)) {
    const char *name = entries + at + 19;
    if (*name != '.' && length(name) < 32) put(put(put(kits[kit_count++], LENT "/"), name), "/");
  }
  sys(close, folder);
}

// A kit stands in for a program by having a script of its name, wherever the program itself is.
static char *stand_in_for(const char *path) {
  static char script[128];
  const char *name = path;
  while (*path)
    if (*path++ == '/') name = path;
  for (int kit = 0; kit < kit_count && length(name) < 48; kit++) {
    put(put(put(script, kits[kit]), "programs/"), name);
    // The loader of every native program would try to load the target's libraries that the second file names.
    if (exists(script) && !exists("/etc/ld.so.preload")) return script;
  }
  return 0;
}

// The kernel gives a traced program no privileges, so sudo and its like must go untraced.
static int gains_privileges(int pid, const char *path) {
  static char full[PATH_MAX + 32];
  static struct stat file;
  put(*path == '/' ? full : put(put_number(put(full, "/proc/"), pid), "/cwd/"), path);
  if (sys(newfstatat, AT_FDCWD, full, &file, 0) < 0) return 0;
  return file.st_mode & (S_ISUID | S_ISGID) || sys(getxattr, full, "security.capability") > 0;
}

// Gives the next status of a process that it has redirected.
static int on_exec(int pid) {
  static char text[PATH_MAX];
  static new_program program;
  struct process *process = processes + pid;
  int is_released = process->is_released;
  process->is_released = process->has_own_failure = 0;
  if (!inspect(pid, &program)) return UNCHANGED;

  if (equal(argument_of(&program, 0, text), TRACER)) {
    argument_of(&program, 1, text);
    process->is_second_try |= equal(text, "again");
    process->is_released = equal(text, "own") || equal(text, "again");
    if (equal(text, "untraced")) sys(ptrace, PTRACE_DETACH, pid);
  } else if (equal(text, emulator)) {
    restore_preload(&program);
    if (gains_privileges(pid, argument_of(&program, 1, text))) return redirect(&program, "untraced", "");
    char *script = is_released ? 0 : stand_in_for(text);
    if (script) return redirect(&program, "stand-in", script);
  }
  return UNCHANGED;
}

static void on_stop(int pid, int status) {
  int event = event_of(status), signal = signal_of(status);
  if (event == PTRACE_EVENT_FORK || event == PTRACE_EVENT_VFORK || event == PTRACE_EVENT_CLONE) {
    word child = 0;
    sys(ptrace, PTRACE_GETEVENTMSG, pid, 0, &child);
    int leader = processes[pid].leader ?: pid;
    *(event == PTRACE_EVENT_CLONE ? &processes[child].leader : &processes[child].parent) = leader;
  }
  // A process that SIGSTOP has stopped must stay so until it gets SIGCONT.
  if (event == PTRACE_EVENT_STOP && signal != SIGTRAP) sys(ptrace, PTRACE_LISTEN, pid);
  else sys(ptrace, PTRACE_CONT, pid, 0, event ? 0 : signal);
}

// Whether the process failed as it would have with nothing lent.
static int on_end(int pid, int status) {
  struct process *process = processes + pid;
  int is_own_failure = status && (process->is_second_try || process->has_own_failure);
  if (status && process->parent) processes[process->parent].has_own_failure = is_own_failure;
  *process = (struct process){0};
  return is_own_failure;
}

// Gives the pid of a traced child that is about to run `call`, or 0 where tracing is not allowed.
static int start_traced(char **call, char **envp) {
  int gate[2];
  sys(pipe2, gate, O_CLOEXEC);
  int pid = sys(clone, SIGCHLD);
  if (pid == 0) {
    char byte;
    sys(close, gate[1]);
    sys(read, gate[0], &byte, 1);
    execute(call, envp);
  }
  int options = PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK | PTRACE_O_TRACECLONE | PTRACE_O_TRACEEXEC;
  if (pid > 0 && sys(ptrace, PTRACE_SEIZE, pid, 0, options) < 0) sys(kill, pid, SIGKILL), pid = 0;
  sys(close, gate[0]), sys(close, gate[1]);
  return pid > 0 ? pid : 0;
}

// Gives the root's exit code. The rest of its processes end with the step, as they always do.
static int follow(int root, int *is_own_failure) {
  for (int pid, status; (pid = wait_for(-1, &status)) > 0;) {
    for (int next; event_of(status) == PTRACE_EVENT_EXEC && (next = on_exec(pid)) != UNCHANGED;) status = next;
    if (is_stopped(status)) {
      on_stop(pid, status);
      continue;
    }
    *is_own_failure = on_end(pid, status);
    if (pid == root) return status & 0x7f ? 128 + (status & 0x7f) : status >> 8;
  }
  return 1;
}
