# Other people's programs, newer than the lab's own or missing from it. Tests find each in /lab/state/peers/NAME/bin.

OLAREG_VERSION=v0.2.2

add_peers() {
  local name
  make_parts "${@/#/peer }"
  mkdir -p "$STATE/peers"
  for name; do cp -alfT "$(peer_part "$name")" "$STATE/peers/$name"; done
}

peer_part() {
  local recipe
  case $1 in
    cosign) recipe=(from_unstable cosign) ;;
    docker) recipe=(from_unstable docker.io docker-cli containerd) ;;
    olareg) recipe=(from_go_module github.com/olareg/olareg "$OLAREG_VERSION" cmd/olareg) ;;
    docker-cli | crane | apptainer) recipe=(from_conda_forge "$1") ;;
    act) recipe=(from_conda_forge act actionlint shellcheck) ;;
    kubernetes) recipe=(from_conda_forge kubernetes-server kubernetes-node kubernetes-client etcd cni-plugins) ;;
    *) die "no peer named $1" ;;
  esac
  cached "peer-$1" "${recipe[*]} $(declare -f "${recipe[0]}")" "${recipe[@]}"
}

# Whichever version is there today.
# usage: from_unstable PACKAGE... OUT
from_unstable() {
  local out=${*: -1} packages=("${@:1:$#-1}")
  SUITE=sid unpack_debs "$out" "${packages[@]/%/:amd64}"
  mkdir "$out/bin"
  find "$out"/*/usr -type f -regex '.*/usr/s?bin/[^/]*' -exec mv -t "$out/bin" {} +
  rm -r "$out"/*:amd64
}

# usage: from_go_module MODULE VERSION PACKAGE OUT
from_go_module() {
  mkdir "$4/bin"
  go_build "$4/bin" "$1" "$2" "$3"
}

# usage: from_conda_forge PACKAGE... OUT
from_conda_forge() {
  local out=${*: -1}
  hash micromamba 2>/dev/null || die "$1 comes from conda-forge, which takes micromamba: https://mamba.readthedocs.io"
  rmdir "$out"
  micromamba create --quiet --yes --prefix "$out" --override-channels --channel conda-forge "${@:1:$#-1}"
}
