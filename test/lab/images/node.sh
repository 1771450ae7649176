TAGS=(library/node:{latest,lts,lts-slim,24,24-slim})
PLATFORMS=(amd64 arm64)
CONFIG='{"Entrypoint":["docker-entrypoint.sh"],"Cmd":["node"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'
INPUTS=${NODE_VERSIONS[-1]}

fill() {
  local root=$2
  extract_debian "$1" "$root" 'libstdc++6'
  unpack_npm "node-linux-${1/amd64/x64}@${NODE_VERSIONS[-1]}" "$root.node"
  install "$root.node/bin/node" "$root/usr/local/bin/node"
  unpack_npm npm@10 "$root/usr/local/lib/node_modules/npm"
  ln -s ../lib/node_modules/npm/bin/npm-cli.js "$root/usr/local/bin/npm"
  ln -s ../lib/node_modules/npm/bin/npx-cli.js "$root/usr/local/bin/npx"
  printf '#!/bin/sh\nset -e\ncommand -v "$1" >/dev/null || set -- node "$@"\nexec "$@"\n' >"$root/usr/local/bin/docker-entrypoint.sh"
  chmod +x "$root/usr/local/bin/docker-entrypoint.sh"
  echo 'node:x:1000:1000::/home/node:/bin/bash' >>"$root/etc/passwd"
  echo 'node:x:1000:' >>"$root/etc/group"
  install -d -o 1000 -g 1000 "$root/home/node"
}
