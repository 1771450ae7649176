# Stands in for Node where it is to run npm, Yarn, pnpm or corepack. Whatever those start runs on the target.

is_installer() {
  local previous='' argument default
  case ${1##*/} in
    # With no command, Yarn installs.
    yarn | yarnpkg | yarn.js | yarn.cjs | yarn-*js) default=0 ;;
    npm | npm-cli.js | pnpm | pnpm.js | pnpm.[cm]js | corepack | corepack.js) default=1 ;;
    *) return 1 ;;
  esac
  shift
  for argument; do
    case $previous:$argument in
      *:install | *:i | *:ci | *:clean-install | *:add | *:update | *:prune | *:dedupe | *:rebuild) return 0 ;;
      *:cache | workspaces:focus) return 0 ;;
      # To Yarn these are the project's scripts.
      *:fetch | *:deploy | *:store | *:prepare | *:enable) return $((1 - default)) ;;
      *:run | *:exec) return 1 ;;
      *:workspaces | *:-*) ;;
      --*=*:*) return 1 ;;
      # It may be the value of that option.
      -*:*) ;;
      *) return 1 ;;
    esac
    previous=$argument
  done
  return "$default"
}

compare() {
  same_version "Node $(run_own "$program" --version)" "Node $(run_lent node --version)" || return
  export unset_NODE_OPTIONS=1 unset_NODE_COMPILE_CACHE=1
  run_own "$program" "$kit/scripts/node/as-target.cjs" >"$tmp/node-$$.cjs" && assign preload "$tmp/node-$$.cjs"
}

lent_node() {
  use_lent node --require "$preload" "$@"
}

is_installer "$@" || use_own "$@"
case " $step_NODE_OPTIONS" in
  *' -r'* | *--require* | *--import* | *loader*)
    note 'not lent node: NODE_OPTIONS loads code before the installer'
    use_own "$@"
    ;;
esac
remember compare
[ -n "$preload" ] || use_own "$@"
install lent_node "$@"
