/** What QEMU prints when the program that it runs dies of a signal, with the signal's number. */
export const QEMU_CRASH = /qemu\S*: uncaught target signal (\d+)/;
