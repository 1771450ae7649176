# conda-forge's CPython where Docker Hub's image has its own. Unlike Debian's, both load most of their C modules from files.
TAGS=(library/python:3.12-slim)
PLATFORMS=(amd64 arm64)
LAYERS=(debian)
CONFIG='{"Cmd":["python3"],"Env":["PATH=/usr/local/bin:/usr/local/sbin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() {
  local prefix=$2/usr/local machine=64
  [ "$1" = amd64 ] || machine=aarch64
  mkdir "$2/usr"
  MAMBA_ADD_PIP_AS_PYTHON_DEPENDENCY=false micromamba create --quiet --yes --always-copy --platform "linux-$machine" \
    --prefix "$prefix" --relocate-prefix /usr/local --override-channels --channel conda-forge python=3.12.13
  find "$prefix" -name __pycache__ -prune -exec rm -r {} +
  rm -rf "$prefix"/{conda-meta,include,share,bin/wish*}
}
