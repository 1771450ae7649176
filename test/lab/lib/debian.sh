# Debian roots and packages, from the mirror that this machine's apt uses.

SUITE=trixie
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg
LAB_PACKAGES=(
  docker.io docker-cli docker-buildx docker-registry qemu-user podman crun
  binfmt-support systemd iptables iproute2 mount procps curl ca-certificates
  git openssl apache2-utils openssh-client openssh-server zstd file tini
)

make_rootfs() {
  debian_root "$1" --variant=apt --include="${LAB_PACKAGES[*]}"
}

debian_root() {
  local out=$1
  shift
  mmdebstrap --quiet --mode=root --skip=check/qemu --keyring="$KEYRING" \
    --aptopt='Acquire::Check-Valid-Until "false"' --aptopt='Acquire::Retries "3"' \
    --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/man/*' \
    --dpkgopt='path-exclude=/usr/share/locale/*' \
    "$@" "$SUITE" "$out" "deb $(debian_mirror) $SUITE main"
}

# Unpacks single packages (NAME:ARCH), without what they depend on, into OUT/NAME:ARCH.
unpack_debs() {
  local out=$1 downloads package
  shift
  downloads=$(mktemp -d)
  apt_fetch "$downloads" deb "$(printf '%s\n' "${@##*:}" | sort -u | paste -sd,)" download "$@"
  for package; do
    dpkg-deb -x "$downloads/${package%:*}"_*_"${package##*:}".deb "$out/$package"
  done
  rm -rf "$downloads"
}

# Unpacks the upstream source of a package.
unpack_source() {
  local package=$1 out=$2 downloads
  downloads=$(mktemp -d)
  apt_fetch "$downloads" deb-src amd64 source --download-only "$package"
  mkdir -p "$out"
  tar -xf "$downloads"/*.orig.tar.* -C "$out" --strip-components=1 --no-same-owner
  rm -rf "$downloads"
}

# Runs apt-get in FOLDER, with lists of its own, so that the machine's apt is left alone.
# usage: apt_fetch FOLDER deb|deb-src ARCHITECTURES ARGUMENT...
apt_fetch() {
  local state=$1 kind=$2 architectures=$3
  shift 3
  mkdir -p "$state/lists/partial" "$state/empty"
  echo "$kind [signed-by=$KEYRING] $(debian_mirror) $SUITE main" >"$state/sources.list"
  local apt=(apt-get -qq -o Dir::State="$state" -o Dir::State::status=/dev/null -o Dir::Cache="$state"
    -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts="$state/empty"
    -o APT::Sandbox::User=root -o Acquire::Retries=3 -o APT::Architectures="$architectures")
  "${apt[@]}" update
  (cd "$state" && "${apt[@]}" "$@")
}

debian_mirror() {
  # shellcheck disable=SC2016 # apt expands these.
  apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' |
    awk '!found && $2 ~ /^(bookworm|trixie|forky|sid|stable|testing)$/ { print $1; found = 1 } END { exit !found }' ||
    die "this machine's apt uses no Debian mirror, and the lab is assembled from Debian's packages"
}
