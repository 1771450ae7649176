# Node with what node-gyp needs, as on Docker Hub. Its headers are in /usr/local/include.
TAGS=(library/node:24-trixie)
PLATFORMS=(amd64 arm64)
LAYERS=(debian compilers python)
CONFIG='{"Cmd":["node"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'
INPUTS=${NODE_VERSIONS[-1]}

fill() {
  local root=$2
  unpack_npm "node-linux-${1/amd64/x64}@${NODE_VERSIONS[-1]}" "$root/usr/local"
  unpack_npm npm@10 "$root/usr/local/lib/node_modules/npm"
  chmod -R +x "$root"/usr/local/{bin,lib/node_modules/npm/{bin,node_modules/{node-gyp/gyp,@npmcli/run-script/lib}}}
  ln -s ../lib/node_modules/npm/bin/npm-cli.js "$root/usr/local/bin/npm"
}
