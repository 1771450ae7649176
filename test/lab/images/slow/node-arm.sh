# The last Node for 32-bit ARM that npm has.
TAGS=(library/node:20-slim)
PLATFORMS=(amd64 arm/v7)
LAYERS=(debian)
CONFIG='{"Cmd":["node"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() {
  local root=$2 machine=x64
  [ "$1" = amd64 ] || machine=armv7l
  unpack_packages "$1" "$root" debian libatomic1
  unpack_npm "node-linux-$machine@20.11.0" "$root.node"
  install -D "$root.node/bin/node" "$root/usr/local/bin/node"
  unpack_npm npm@10 "$root/usr/local/lib/node_modules/npm"
  chmod +x "$root"/usr/local/lib/node_modules/npm/bin/*
  ln -s ../lib/node_modules/npm/bin/npm-cli.js "$root/usr/local/bin/npm"
}
