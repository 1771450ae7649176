/** The first page of help, in the order in which people need the commands. It is plain text, so it loads nothing. */
export const OVERVIEW = `Build multi-platform container images, and prove that each platform holds
programs for that platform.

USAGE
  $ multiarch-build COMMAND [FLAGS]

COMMANDS
  build       Build for several platforms, verify, and only then tag
  verify      Check any image's platforms against its files
  doctor      Check that this Docker host can build, and repair it
  merge       Join parts that were built on several machines
  optimize    Show the Dockerfile change that avoids emulation
  init        Write a Dockerfile and a GitHub workflow
  binfmt      Manage the handlers that run foreign programs
  exec        Run foreign programs with no root and no daemon
  clean       Remove our builders and caches
  completion  Print a completion script for your shell

EXAMPLES
  $ multiarch-build build . --platform amd64,arm64 -t ghcr.io/me/app --push
  $ multiarch-build verify ghcr.io/me/app

Each command has --help and --json. --version prints the version.
`;
