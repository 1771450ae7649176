# PHP with what compiles its extensions, and Composer. It has no docker-php-ext-install, which runs phpize and make.
TAGS=(library/{php,composer}:latest)
PLATFORMS=(amd64 arm64)
LAYERS=(debian compilers)
CONFIG='{"Cmd":["php","-a"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() {
  local root=$2 program version
  unpack_packages "$1" "$root" compilers php-cli php-dev composer ca-certificates
  version=$(basename "$root"/usr/lib/php/?.?)
  for program in php phpize php-config; do ln -sf "$program$version" "$root/usr/bin/$program"; done
  mkdir -p "$root/etc/php/$version/cli/conf.d"
  printf 'extension=%s\n' ctype iconv intl mbstring phar >"$root/etc/php/$version/cli/conf.d/lab.ini"
  # Composer does not start without the bundle, which the package's own script would make.
  mkdir -p "$root/etc/ssl/certs"
  cat "$root"/usr/share/ca-certificates/mozilla/* >"$root/etc/ssl/certs/ca-certificates.crt"
}
