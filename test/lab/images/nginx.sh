# Debian's nginx and the libraries that it loads, serving the same folder and port as Docker Hub's image.
TAGS=(library/nginx:{latest,stable,stable-alpine})
PLATFORMS=(amd64 arm64)
CONFIG='{"Cmd":["nginx","-g","daemon off;"],"StopSignal":"SIGQUIT","ExposedPorts":{"80/tcp":{}},"Env":["PATH=/usr/sbin:/usr/bin"]}'

fill() {
  local root=$2 package packages=(nginx libc6 libcrypt1 libpcre2-8-0 libssl3t64 libzstd1 zlib1g)
  mkdir "$root.packages"
  unpack_debs "$root.packages" "${packages[@]/%/:$1}"
  for package in "$root.packages"/*; do cp -a "$package/usr" "$root"; done
  rm -r "$root"/usr/share "$root"/usr/lib/*/gconv
  ln -s usr/lib "$root/lib"
  [ ! -d "$root/usr/lib64" ] || ln -s usr/lib64 "$root/lib64"
  mkdir -p "$root"/{etc/nginx,run,var/{lib,log}/nginx,usr/share/nginx/html}
  printf 'root:x:0:0::/:\nnobody:x:65534:65534::/:\n' >"$root/etc/passwd"
  printf 'root:x:0:\nnogroup:x:65534:\n' >"$root/etc/group"
  echo 'events {} http { server { listen 80; root /usr/share/nginx/html; } }' >"$root/etc/nginx/nginx.conf"
}
