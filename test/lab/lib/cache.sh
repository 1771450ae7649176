# Parts of the lab are made once and kept outside the checkout.

# Prints the directory of a part. `MAKE... DIR` runs only when no part has this NAME and KEY.
cached() {
  local name=$1 key=$2 directory
  shift 2
  directory=$CACHE/$name-$(sha256sum <<<"$key" | cut -c1-12)
  [ -d "$directory" ] || [ -z "${ONLY_LOOKING:-}" ] || return 1
  [ -d "$directory" ] || locked "$directory.lock" make_part "$name" "$directory" "$@" >&2
  echo "$directory"
}

# Makes those of the parts (`buildx`, `image busybox`) that are missing, side by side.
# One that needs another waits for that one's lock.
make_parts() {
  local part kind name missing=() index
  for part; do
    read -r kind name <<<"$part"
    (ONLY_LOOKING=yes "${kind}_part" ${name:+"$name"} >/dev/null 2>&1) || missing+=("$part")
  done
  # Unlike jobs in the background, those of xargs stop at Ctrl-C. A third job downloads while two compile.
  for index in "${!missing[@]}"; do echo "$((index + 1)) ${#missing[@]} ${missing[index]}"; done |
    xargs --no-run-if-empty --max-lines=1 --max-procs=3 "$LAB_SOURCE/lab" _part || die 'a part could not be made'
}

make_part() {
  local name=$1 directory=$2
  shift 2
  [ ! -d "$directory" ] || return 0
  locked "$CACHE/apt.lock" install_tools
  say "  making $name"
  rm -rf --one-file-system "$directory.tmp"
  mkdir -p "$directory.tmp"
  "$@" "$directory.tmp"
  mv "$directory.tmp" "$directory"
}

locked() {
  local lock=$1
  shift
  mkdir -p "$(dirname "$lock")"
  (
    flock 9
    "$@"
  ) 9>"$lock"
}

rootfs_part() { cached rootfs "$SUITE ${LAB_PACKAGES[*]}" make_rootfs; }
buildkit_part() { cached buildkit "$BUILDKIT_VERSION" make_buildkit; }
buildx_part() { cached buildx "$BUILDX_VERSION" make_buildx; }
cosign_part() { cached cosign "$SUITE" make_cosign; }
node_part() { cached node "${NODE_VERSIONS[*]}" make_node; }
installer_part() { cached installer "$(cat "$LAB_SOURCE"/installer/*)" make_installer; }
