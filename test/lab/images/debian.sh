TAGS=(library/debian:{latest,trixie,trixie-slim,stable-slim})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(debian)
CONFIG='{"Cmd":["bash"],"Env":["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"]}'
