# Unlike Docker Hub's image, this one has no buildkit-qemu-* fallbacks.
TAGS=(moby/buildkit:buildx-stable-1)
PLATFORMS=(amd64)
CONFIG='{"Entrypoint":["buildkitd"],"Env":["PATH=/usr/sbin:/usr/bin:/sbin:/bin"],"Volumes":{"/var/lib/buildkit":{}}}'
INPUTS=$BUILDKIT_VERSION

fill() {
  local root=$2 programs
  programs=$(buildkit_part)
  install -D -t "$root/usr/bin" "$programs"/{buildkitd,buildctl}
  copy_from_rootfs "$root" /usr/sbin/runc /usr/bin/git /usr/lib/git-core/{git,git-submodule,git-sh-setup,git-sh-i18n} \
    /usr/lib/git-core/git-remote-{http,https} /bin/sh /usr/bin/{basename,cat,ls,sed,uname} /etc/ssl/certs/ca-certificates.crt
  mkdir -p "$root/var/lib/buildkit" "$root/run"
  mkdir -m 1777 "$root/tmp"
}
