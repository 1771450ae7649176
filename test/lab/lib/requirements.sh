# What the lab needs from the machine.

check_machine() {
  [ "$(uname -s)" = Linux ] || die 'the lab runs only on Linux'
  [ "$(uname -m)" = x86_64 ] || die 'the lab runs only on x86_64'
  [ "$(id -u)" = 0 ] || die 'the lab needs root'
  grep -qx ID=debian /etc/os-release || die "the lab is assembled from Debian's packages, and this is not Debian"
  printf '6.7\n%s\n' "$(uname -r)" | sort -CV || die 'a private binfmt_misc instance needs Linux 6.7'
  unshare --user --mount true 2>/dev/null || die 'user namespaces are switched off'
}

install_tools() {
  local missing=()
  command -v mmdebstrap >/dev/null || missing+=(mmdebstrap debian-archive-keyring)
  command -v pigz >/dev/null || missing+=(pigz)
  command -v go >/dev/null || missing+=(golang-go)
  if [ ${#missing[@]} -gt 0 ]; then
    say "installing ${missing[*]}"
    # One unreachable third-party source fails the update but not the install.
    apt-get -qq update >&2 || true
    DEBIAN_FRONTEND=noninteractive apt-get -qq install -y "${missing[@]}" >&2
  fi
}
