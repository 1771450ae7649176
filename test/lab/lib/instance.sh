# Starting, entering and stopping the lab's namespaces.

LAB_PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

bring_up() {
  local parts=(rootfs buildx "${MINIMAL_IMAGES[@]/#/image }" node)
  [ -n "$minimal" ] || parts+=(cosign packages "${DEFAULT_IMAGES[@]/#/image }")
  make_parts "${parts[@]}"
  is_running || start
  [ -n "$minimal" ] || [ -e "$STATE/complete" ] || complete_lab
}

# What a minimal lab lacks. It goes into the state folder, which a running lab sees.
complete_lab() {
  local cosign packages
  cosign=$(cosign_part)
  packages=$(packages_part)
  cp -alfT "$cosign"/cosign:*/usr/bin "$STATE/cosign"
  cp -alfT "$packages/." "$STATE/packages"
  add_images "${DEFAULT_IMAGES[@]}"
  touch "$STATE/complete"
}

start() {
  stop
  local rootfs buildx node
  rootfs=$(rootfs_part)
  buildx=$(buildx_part)
  node=$(node_part)
  add_images "${MINIMAL_IMAGES[@]}"

  # The child waits for its id map: with the full range, runc would miss that it is in a user namespace.
  # shellcheck disable=SC2016
  env -i PATH=$LAB_PATH STATE="$STATE" ROOTFS="$rootfs" BUILDX="$buildx" NODE="$node" \
    setsid unshare --user sh -c 'until [ -n "$(cat /proc/self/uid_map)" ]; do sleep 0.02; done
      exec unshare --mount --net --pid --uts --ipc --fork --kill-child "$0"' "$LAB_SOURCE/inside/boot" \
    </dev/null >"$STATE/log" 2>&1 9>&- &
  local keeper=$!
  while [ "$(readlink /proc/$keeper/ns/user)" = "$(readlink /proc/self/ns/user)" ]; do sleep 0.02; done
  echo '0 0 1000000' >/proc/$keeper/gid_map
  echo '0 0 1000000' >/proc/$keeper/uid_map

  for _ in $(seq 1200); do
    [ ! -e "$STATE/ready" ] && kill -0 $keeper 2>/dev/null || break
    sleep 0.1
  done
  if [ ! -e "$STATE/ready" ]; then
    kill -KILL $keeper 2>/dev/null || true
    tail -n 20 "$STATE/log" >&2
    die "did not start; the whole log is $STATE/log"
  fi
  local init
  init=$(tr -d ' ' </proc/$keeper/task/$keeper/children)
  echo "$init $(start_time "$init")" >"$STATE/pid"
}

# A process id can be reused; together with its start time it cannot.
is_running() {
  local started
  [ -f "$STATE/pid" ] && read -r INIT started <"$STATE/pid" && [ "$(start_time "$INIT")" = "$started" ]
}

start_time() {
  awk '$3 != "Z" { print $22 }' "/proc/$1/stat" 2>/dev/null || true
}

# Ending the namespace's first process ends all the others, and the mounts go with the last of them.
stop() {
  if is_running; then
    kill -KILL "$INIT"
    while is_running; do sleep 0.05; done
  fi
  local container
  for container in "$STATE"/docker/containers/*/; do
    [ ! -d "$container" ] || find /sys/fs/cgroup -depth -type d -path "*/$(basename "$container")*" -delete 2>/dev/null || true
  done
  rm -rf --one-file-system "$STATE"
}

enter() {
  is_running || die 'stopped unexpectedly'
  # These describe the outer machine, whose daemon, proxy and certificate files are not there inside.
  unset DOCKER_HOST DOCKER_CONTEXT {HTTP,HTTPS,NO,ALL}_PROXY {http,https,no,all}_proxy \
    NODE_EXTRA_CA_CERTS SSL_CERT_FILE SSL_CERT_DIR CURL_CA_BUNDLE GIT_SSL_CAINFO
  exec nsenter --target "$INIT" -U -m -n -p -u -i -r -w \
    /usr/bin/env PATH=$LAB_PATH HOME=/lab/home MULTIARCH_LAB=1 \
    /lab/bin/enter "$CHECKOUT" "$(pwd -P)" "$(readlink -f "${TMPDIR:-/tmp}")" "$@"
}
