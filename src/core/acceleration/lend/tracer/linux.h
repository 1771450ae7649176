// The little that the tracer needs of a C library. It links none, so that it is a few kilobytes and runs in any image.
#include <asm/ptrace.h>
#include <asm/signal.h>
#include <asm/stat.h>
#include <asm/unistd.h>
#include <linux/auxvec.h>
#include <linux/elf.h>
#include <linux/errno.h>
#include <linux/fcntl.h>
#include <linux/limits.h>
#include <linux/ptrace.h>
#include <linux/stat.h>
#include <linux/wait.h>

typedef unsigned long word;

// Each processor gives: the entry point, a system call, the registers, and EXEC_STUB, the machine code that makes a
// stopped process call execve with what `load_exec` puts in its registers, and trap if that fails.
#if defined(__x86_64__)
__asm__(".globl _start\n_start: mov %rsp, %rdi\ncall start");

static long system_call(long number, long a, long b, long c, long d) {
  register long fourth __asm__("r10") = d;
  __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c), "r"(fourth) : "rcx", "r11", "memory");
  return number;
}

typedef struct {
  struct pt_regs general;
  word segments[6];
} registers;
#define STACK(r) (r).general.rsp
#define COUNTER(r) (r).general.rip

// mov $59, %eax; syscall; int3
static const word EXEC_STUB[2] = {0xcc050f0000003bb8};

static void load_exec(registers *r, word path, word argv, word envp) {
  r->general.rdi = path, r->general.rsi = argv, r->general.rdx = envp;
}
#elif defined(__aarch64__)
__asm__(".globl _start\n_start: mov x0, sp\nbl start");

static long system_call(long number, long a, long b, long c, long d) {
  register long x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = b, x2 __asm__("x2") = c,
                   x3 __asm__("x3") = d;
  __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2), "r"(x3) : "memory");
  return x0;
}

typedef struct user_pt_regs registers;
#define STACK(r) (r).sp
#define COUNTER(r) (r).pc

// mov x0, x3; mov x8, #221; svc #0; brk #0. The exec that is under way has yet to put its result in x0.
static const word EXEC_STUB[2] = {0xd2801ba8aa0303e0, 0xd4200000d4000001};

static void load_exec(registers *r, word path, word argv, word envp) {
  r->regs[3] = path, r->regs[1] = argv, r->regs[2] = envp;
}
#endif

// sys(close, fd) gives the kernel's answer: a negative number is an error.
#define sys(name, ...) sys_padded(__NR_##name, __VA_ARGS__, 0, 0, 0, 0)
#define sys_padded(number, a, b, c, d, ...) system_call(number, (long)(a), (long)(b), (long)(c), (long)(d))

static _Noreturn void quit(int status) {
  for (;;) sys(exit_group, status);
}

static int exists(const char *path) { return sys(faccessat, AT_FDCWD, path, 0) == 0; }

static word length(const char *text) {
  word count = 0;
  while (text[count]) count++;
  return count;
}

// What follows the prefix, or nothing if the text starts otherwise.
static char *after(const char *text, const char *prefix) {
  while (*prefix)
    if (*text++ != *prefix++) return 0;
  return (char *)text;
}

static int equal(const char *a, const char *b) { return (a = after(a, b)) && !*a; }

// These two write a terminated string, and give its end.
static char *put(char *to, const char *text) {
  while ((*to = *text++)) to++;
  return to;
}

static char *put_number(char *to, word number) {
  if (number > 9) to = put_number(to, number / 10);
  return put(to, (char[]){'0' + number % 10, 0});
}

static word parse_number(const char *text) {
  word number = 0;
  while (*text >= '0' && *text <= '9') number = number * 10 + *text++ - '0';
  return number;
}

static void say(const char *text) { sys(write, 2, text, length(text)); }

// The kernel allows a program's arguments and variables 6 MB together. Memory that is never touched costs nothing.
#define MAX_ARGUMENT_BYTES (6 << 20)
#define MAX_ARGUMENTS (MAX_ARGUMENT_BYTES / sizeof(word))

// The size that was read, or 0.
static long read_file(const char *path, char *to, long limit) {
  long file = sys(openat, AT_FDCWD, path, O_RDONLY), size = 0;
  for (long count; (count = sys(read, file, to + size, limit - size)) > 0;) size += count;
  sys(close, file);
  return size;
}
