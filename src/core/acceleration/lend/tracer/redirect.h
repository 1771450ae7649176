// A process that has just been given to the emulator, and has not run yet, can be made to start something else.

// What the kernel has laid out on a new program's stack: argc, the arguments, the variables and the auxiliary vector.
typedef struct {
  int pid;
  registers registers;
  word argc, argv, envp;
} new_program;

// binfmt_misc puts the emulator's name before the arguments, and with its P flag the program's path as well.
static char emulator[PATH_MAX];
static word added_arguments;

static word peek(int pid, word address) {
  word value = 0;
  sys(ptrace, PTRACE_PEEKDATA, pid, address, &value);
  return value;
}

static int poke(int pid, word address, const void *data, word size) {
  long failed = 0;
  for (word at = 0; at < size; at += sizeof(word))
    failed |= sys(ptrace, PTRACE_POKEDATA, pid, address + at, *(const word *)((const char *)data + at));
  return !failed;
}

// Cuts the text short if it does not fit. The size is a whole number of words.
static char *peek_text(int pid, word address, char *to, word size) {
  to[size - 1] = 0;
  for (word at = 0; at < size - sizeof(word); at += sizeof(word)) {
    *(word *)(to + at + sizeof(word)) = 0;
    *(word *)(to + at) = peek(pid, address + at);
    if (length(to + at) < sizeof(word)) break;
  }
  return to;
}

static char *argument_of(const new_program *program, word index, char to[PATH_MAX]) {
  *to = 0;
  if (index >= program->argc) return to;
  return peek_text(program->pid, peek(program->pid, program->argv + index * sizeof(word)), to, PATH_MAX);
}

static int move_registers(int request, int pid, registers *all) {
  word vector[] = {(word)all, sizeof *all};
  return sys(ptrace, request, pid, NT_PRSTATUS, vector) == 0 && vector[1] == sizeof *all;
}

// Fails for a 32-bit program, and for one that we may not read.
static int inspect(int pid, new_program *program) {
  if (!move_registers(PTRACE_GETREGSET, program->pid = pid, &program->registers)) return 0;
  program->argc = peek(pid, STACK(program->registers));
  program->argv = STACK(program->registers) + sizeof(word);
  program->envp = program->argv + (program->argc + 1) * sizeof(word);
  return program->argc > 0;
}

static void restore_preload(const new_program *program) {
  char name[3 * sizeof(word)];
  for (word slot = program->envp, variable; (variable = peek(program->pid, slot)); slot += sizeof(word)) {
    if (!after(peek_text(program->pid, variable, name, sizeof name), HIDDEN_PRELOAD)) continue;
    name[sizeof PRELOAD - 3] = 'D';
    poke(program->pid, variable, name, 2 * sizeof(word));
  }
}

// With the O flag the kernel has opened the program for the emulator. Gives that descriptor plus one, or 0.
static word opened_program(const new_program *program) {
  word at = program->envp;
  while (peek(program->pid, at)) at += sizeof(word);
  for (word type; (type = peek(program->pid, at += sizeof(word))); at += sizeof(word))
    if (type == AT_EXECFD) return peek(program->pid, at + sizeof(word)) + 1;
  return 0;
}

static int wait_for(int pid, int *status) { return sys(wait4, pid, status, __WALL); }
static int is_stopped(int status) { return (status & 0xff) == 0x7f; }
static int event_of(int status) { return status >> 16; }
static int signal_of(int status) { return status >> 8 & 0xff; }

#define UNCHANGED (-1)

// Has the process run `tracer MODE SCRIPT DESCRIPTOR PATH ARGV0 ARGUMENT...`, and gives its next status. Where that
// cannot be done, as in a chroot, it is left stopped as it was.
static int redirect(new_program *program, const char *mode, const char *script) {
  int pid = program->pid, status;
  static char texts[4][128];
  put(texts[0], TRACER), put(texts[1], mode), put(texts[2], script), put_number(texts[3], opened_program(program));

  // The new arguments take the place of argc and of the emulator's name, and their texts go in the free stack below.
  word stack = STACK(program->registers), counter = COUNTER(program->registers), base = stack - 2 * sizeof texts;
  word old_stack[] = {program->argc, peek(pid, program->argv)};
  word old_code[] = {peek(pid, counter), peek(pid, counter + sizeof(word))};
  word head[] = {base, base + 128, base + 256, base + 384, peek(pid, program->argv + sizeof(word))};
  word head_size = (6 - added_arguments) * sizeof(word), argv = program->argv + sizeof(word) - head_size;

  load_exec(&program->registers, base, argv, program->envp);
  static registers original;
  move_registers(PTRACE_GETREGSET, pid, &original);
  if (poke(pid, base, texts, sizeof texts) && poke(pid, argv, head, head_size) &&
      poke(pid, counter, EXEC_STUB, sizeof EXEC_STUB) && move_registers(PTRACE_SETREGSET, pid, &program->registers)) {
    for (int signal = 0;; signal = event_of(status) ? 0 : signal_of(status)) {
      sys(ptrace, PTRACE_CONT, pid, 0, signal);
      if (wait_for(pid, &status) < 0) return UNCHANGED;
      if (!is_stopped(status) || event_of(status) == PTRACE_EVENT_EXEC) return status;
      if (!event_of(status) && signal_of(status) == SIGTRAP) break;
    }
  }
  poke(pid, stack, old_stack, sizeof old_stack);
  poke(pid, counter, old_code, sizeof old_code);
  move_registers(PTRACE_SETREGSET, pid, &original);
  return UNCHANGED;
}
