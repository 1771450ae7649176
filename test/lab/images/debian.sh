TAGS=(library/debian:{latest,trixie,trixie-slim,stable-slim})
PLATFORMS=(amd64 arm64)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'

fill() { extract_debian "$1" "$2"; }
