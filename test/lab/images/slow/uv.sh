# uv alone, as in Astral's image. It is the program from uv's wheels.
TAGS=(astral-sh/uv:latest)
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
CONFIG='{}'

fill() {
  local root=$2 machine
  case $1 in amd64) machine=x86_64 ;; arm64) machine=aarch64 ;; arm/v7) machine=armv7l ;; esac
  pip download --quiet --no-deps --dest "$root.wheel" --platform "musllinux_1_1_$machine" uv==0.9.5
  python3 -m zipfile --extract "$root.wheel"/*.whl "$root.wheel"
  install "$root.wheel"/*.data/scripts/uv "$root/uv"
}
