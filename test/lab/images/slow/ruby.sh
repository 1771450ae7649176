TAGS=(library/ruby:{latest,3})
PLATFORMS=(amd64 arm64)
LAYERS=(debian compilers)
CONFIG='{"Cmd":["irb"],"Env":["PATH=/usr/local/bundle/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","GEM_HOME=/usr/local/bundle"]}'

fill() { unpack_packages "$1" "$2" compilers ruby ruby-dev; }
