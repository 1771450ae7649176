TAGS=(library/python:{3-slim,3.13-slim})
PLATFORMS=("${TOOLCHAIN_PLATFORMS[@]}")
LAYERS=(debian python)
CONFIG='{"Cmd":["python3"],"Env":["PATH=/usr/local/bin:/usr/local/sbin:/usr/sbin:/usr/bin:/sbin:/bin"]}'
