// Runs a step of a build, and sends the programs that it starts to their stand-ins: scripts that choose between a
// lent program and the image's own. It works below the step, at exec, so no PATH, variable or file has to change.
// After a change here, run `npm run build:tracer`.
//
//   tracer ready              exits with 0 if a shell should start over under the tracer
//   tracer shell PID          runs that shell's command line again
//   tracer run COMMAND...     runs a step in exec form
//   tracer own CALL...        from a stand-in, runs the image's own program. A call is PATH ARGV0 ARGUMENT...
//   tracer again CALL...      the same, where its failure is known not to be ours
//   tracer native CALL...     from a stand-in, runs a lent program
#define LENT "/dev/.lent"
#define TRACER LENT "/tracer"
#define ENTERED LENT "/tmp/entered"
#define NOTE "multiarch-build: "

#include "linux.h"
#include "launch.h"
#include "redirect.h"
#include "trace.h"

// enter.sh knows these.
enum readiness { READY = 0, NEEDLESS = 3, FORBIDDEN = 4 };

// Starts the image's shell to learn how this kernel calls its emulator, and proves that a redirection works.
static enum readiness probe(void) {
  static new_program shell;
  int status = 0, ignored, pid = exists("/bin/sh") ? start_traced((char *[]){"/bin/sh", "sh", 0}, (char *[]){0}) : 0;
  if (!pid || wait_for(pid, &status) < 0 || !is_stopped(status)) return FORBIDDEN;

  enum readiness readiness = NEEDLESS;
  if (inspect(pid, &shell) && (added_arguments = shell.argc - 1)) {
    argument_of(&shell, 0, emulator);
    int is_known = added_arguments <= 2 && event_of(redirect(&shell, "", "")) == PTRACE_EVENT_EXEC;
    readiness = is_known ? READY : FORBIDDEN;
  }
  sys(kill, pid, SIGKILL);
  while (wait_for(pid, &ignored) > 0) continue;
  return readiness;
}

static int show(const char *folder, const char *name) {
  static char path[128], text[16384];
  put(put(path, folder), name);
  return sys(write, 2, text, read_file(path, text, sizeof text)) > 0;
}

static _Noreturn void run_step(char **call, char **envp) {
  static struct stat input;
  sys(mkdirat, AT_FDCWD, ENTERED, 0755);
  sys(mkdirat, AT_FDCWD, input_marker(&input), 0755);
  find_kits();
  int is_own_failure = 0, root = start_traced(call, envp);
  // `kill 0` is meant for the step's own processes.
  sys(rt_sigprocmask, SIG_BLOCK, &(word){-1}, 0, sizeof(word));
  int code = follow(root, &is_own_failure);

  int has_notes = show(LENT "/tmp/", "notes");
  for (int kit = 0; kit < kit_count; kit++) has_notes |= show(kits[kit], "missing");
  if (!has_notes) say(NOTE "not lent anything: the step started no program that a lent one can replace\n");
  // The step may have swallowed a failure that only the lent program has, and then its files cannot be trusted.
  if (show(LENT "/tmp/", "doubts")) quit(code ?: 1);
  if (is_own_failure) say(NOTE "the image's own program failed too\n");
  quit(code);
}

// Reads a list of strings from /proc. Unlike the shell's variables, this is exactly what the shell was given.
static char **read_list(const char *pid, const char *name, char *text, char **list) {
  char path[64], **next = list;
  put(put(put(path, "/proc/"), pid), name);
  for (char *end = text + read_file(path, text, MAX_ARGUMENT_BYTES); text < end; text += length(text) + 1)
    *next++ = text;
  return list;
}

static _Noreturn void restart_shell(const char *pid) {
  static char texts[2][MAX_ARGUMENT_BYTES], *lists[2][MAX_ARGUMENTS];
  char **words = read_list(pid, "/cmdline", texts[0], lists[0]);
  if (probe() != READY || !words[0] || !equal(words[0], emulator)) quit(FORBIDDEN);
  words[0] = words[1];
  run_step(words + added_arguments - 1, read_list(pid, "/environ", texts[1], lists[1]));
}

// Looks a command up as the container's runtime would have.
static char *find_program(char *name, char **envp) {
  static char path[MAX_ARGUMENT_BYTES];
  static struct stat file;
  char *folders = 0;
  for (char *at = name; *at; at++)
    if (*at == '/') return name;
  while (*envp && !(folders = after(*envp++, "PATH="))) continue;
  while (folders && *folders) {
    char *end = path;
    while (*folders && (*end = *folders++) != ':') end++;
    put(put(end, "/"), name);
    if (sys(newfstatat, AT_FDCWD, path, &file, 0) == 0 && S_ISREG(file.st_mode) && file.st_mode & 0111) return path;
  }
  return name;
}

// `call` has a free place for the path before the command.
static _Noreturn void run_command(char **call, char **envp) {
  call[0] = find_program(call[1], envp);
  enum readiness readiness = probe();
  if (readiness == READY) run_step(call, envp);
  if (readiness == FORBIDDEN) say(NOTE "not lent anything: the step's programs cannot be traced\n");
  execute(call, envp);
}

__attribute__((used)) _Noreturn void start(word *stack) {
  char **argv = (char **)stack + 1, **envp = argv + *stack + 1, *mode = *stack > 1 ? argv[1] : "";
  if (equal(mode, "ready")) quit(exists(ENTERED) ? NEEDLESS : probe());
  if (equal(mode, "shell")) restart_shell(argv[2]);
  if (equal(mode, "run")) run_command(argv + 1, envp);
  if (equal(mode, "own") || equal(mode, "again")) leave_stand_in(argv + 2, envp, 0);
  if (equal(mode, "native")) leave_stand_in(argv + 2, envp, 1);
  if (!equal(mode, "stand-in") && !equal(mode, "untraced")) quit(2);

  // The arguments are those of `redirect`.
  sys(close, parse_number(argv[3]) - 1);
  if (equal(mode, "untraced")) execute(argv + 4, envp);
  enter_stand_in(argv[2], argv + 4, envp);
}
