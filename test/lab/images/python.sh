TAGS=(library/python:{latest,3,3.13})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(debian compilers python)
CONFIG='{"Cmd":["python3"],"Env":["PATH=/usr/local/bin:/usr/local/sbin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() {
  unpack_packages "$1" "$2" compilers python3-dev python3-setuptools python3-wheel
  rm -f "$2"/usr/lib/python3*/{EXTERNALLY-MANAGED,config-*/*.a}
}
