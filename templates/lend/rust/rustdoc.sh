for_target "$@"
