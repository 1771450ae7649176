# Process supervisors, musl's loader and patchelf, against which verification's idea of them is tested.
TAGS=(library/services:latest)
PLATFORMS=(amd64)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() { extract_debian "$1" "$2" supervisor s6 execline runit musl patchelf; }
