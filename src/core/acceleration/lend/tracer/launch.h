// The way into a stand-in script, and the ways out. A shell drops variables such as app.mode, adds its own, and obeys
// BASH_ENV and the like. So the step's variables pass through it wrapped, and the program gets them as they were.

static char *environment[MAX_ARGUMENTS];

// The loader of a native program would try to load the target's library. The tracer puts the name right again in
// every emulated program that it starts.
#define PRELOAD "LD_PRELOAD="
#define HIDDEN_PRELOAD "LD_PRELOAd="

// `call` is a program's path, then its arguments from the zeroth.
static _Noreturn void execute(char **call, char **envp) {
  sys(execve, call[0], call + 1, envp);
  say(call[0]), say(": cannot be started\n");
  quit(127);
}

// A path that exists if standard input is still the one that the step began with, which is empty.
static char *input_marker(struct stat *input) {
  static char path[64];
  sys(fstat, 0, input);
  put_number(put(path, ENTERED "/input-"), input->st_ino);
  return path;
}

// Runs the script with the call's arguments. It gets the step's Nth variable as kept_N, and can read it as step_NAME.
static _Noreturn void enter_stand_in(char *script, char **call, char **envp) {
  static char texts[3 * MAX_ARGUMENT_BYTES];
  char *end = texts, **next = environment;
  for (word index = 0; envp[index]; index++) {
    end = put(put(put_number(put(*next++ = end, "kept_"), index), "="), envp[index]) + 1;
    end = put(put(*next++ = end, "step_"), envp[index]) + 1;
  }
  end = put(put(*next++ = end, "program="), call[0]) + 1;
  end = put(put(*next++ = end, "argv0="), call[1]) + 1;

  static struct stat file;
  if (!exists(input_marker(&file)) && !S_ISCHR(file.st_mode)) *next++ = "has_input=1";

  // What the script has learned about a program holds until the step replaces or changes that file.
  sys(newfstatat, AT_FDCWD, call[0], &file, 0);
  end = put_number(put(*next++ = end, "identity="), file.st_ino);
  put_number(put_number(put(end, "-"), file.st_ctime), file.st_ctime_nsec);

  char *argv0 = call[1];
  call[1] = script;
  sys(execve, script, call + 1, environment);

  // A kit that does not start must not keep the image's own program from running. `redirect` has left room for this.
  call[-3] = call[-2] = TRACER, call[-1] = "own", call[1] = argv0;
  execute(call - 3, environment);
}

// The place of the variable that NAME=VALUE sets, or the free one at the end.
static char **slot_of(const char *setting) {
  for (char **slot = environment;; slot++) {
    if (!*slot) return slot;
    for (const char *a = *slot, *b = setting; *a == *b && *a; a++, b++)
      if (*a == '=') return slot;
  }
}

// Runs a program with the step's variables. The script changes one by exporting set_NAME or unset_NAME.
static _Noreturn void leave_stand_in(char **call, char **envp, int is_native) {
  char *rest, **slot;
  for (char **next = envp; *next; next++) {
    if (!(rest = after(*next, "kept_"))) continue;
    slot = environment + parse_number(rest);
    while (*rest++ != '=') continue;
    *slot = rest;
  }
  for (char **next = envp; *next; next++) {
    if ((rest = after(*next, "set_"))) *slot_of(rest) = rest;
    if ((rest = after(*next, "unset_")))
      for (slot = slot_of(rest); *slot; slot++) slot[0] = slot[1];
  }
  if (is_native && *(slot = slot_of(PRELOAD))) (*slot)[sizeof PRELOAD - 3] = 'd';
  execute(call, environment);
}
