# Programs for macOS, Windows and FreeBSD, which Go keeps to test its own readers.
TAGS=(library/go-testdata:latest)
PLATFORMS=(amd64)
CONFIG='{}'

fill() {
  local root=$2 debug=usr/share/go-1.24/src/debug
  mkdir -p "$root.debs" "$root/$debug"
  download_packages "$1" "$root.debs" debian golang-1.24-src
  dpkg-deb -x "$root.debs"/golang-1.24-src_*.deb "$root.debs/root"
  cp -a "$root.debs/root/$debug"/{elf,macho,pe} "$root/$debug"
}
