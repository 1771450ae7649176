TAGS=(library/python:{latest,3,3-slim,3.13,3.13-slim})
PLATFORMS=(amd64 arm64)
CONFIG='{"Cmd":["python3"],"Env":["PATH=/usr/local/bin:/usr/local/sbin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() {
  local root=$2
  extract_debian "$1" "$root" python3 python3-pip
  ln -s ../../bin/python3 "$root/usr/local/bin/python"
  copy_from_rootfs "$root" /etc/ssl/certs/ca-certificates.crt
  rm -r "$root"/usr/lib/python3*/EXTERNALLY-MANAGED "$root"/usr/lib/*/gconv
}
