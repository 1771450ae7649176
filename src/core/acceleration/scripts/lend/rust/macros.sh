# A macro is loaded into the compiler, so it is built for the build platform, with a twin of each library that it uses.
# Which those are shows only then, so every library leaves a record of how it was compiled.

# Where the step's files will ship, it has a mount for what we build besides. Elsewhere later steps need that too.
store=
for folder in /dev/.lent/macros-*; do [ ! -d "$folder" ] || store=$folder; done

# Whether a macro for the build platform lies where this call looks for crates.
may_load_macros() {
  local argument macro
  for argument; do
    case $argument in
      dependency=*) for macro in "$store${argument#*=}"/.lent/*.so; do [ ! -f "$macro" ] || return 0; done ;;
    esac
  done
  return 1
}

# Sets `twin` for a file of cargo's.
twin_of() {
  twin=$store${1%/*}/.lent/${1##*/}
  case $twin in *.rmeta) twin=${twin%.rmeta}.rlib ;; esac
}

# The record holds the folder, the variables that macros read, and the arguments. It holds no other variable: some are secret.
record() {
  twin_of "$1"
  shift
  [ -d "${twin%/*}" ] || mkdir -p "${twin%/*}"
  [ ! -f "$twin" ] || rm -f "$twin"
  printf '%s\n' "$PWD" "$step_CARGO_MANIFEST_DIR" "$step_CARGO_PKG_NAME" "$step_OUT_DIR" "$@" >"$twin.how"
}

# Builds the twin of a library from its record, unless it is there. Macros that share it wait for each other.
replay() (
  twin_of "$1"
  stem=${twin##*/lib}
  dependencies=${1%/*}/${stem%.rlib}.d
  exec 9<"$twin.how"
  flock 9
  [ ! -f "$twin" ] || exit 0
  { read -r folder && read -r set_CARGO_MANIFEST_DIR && read -r set_CARGO_PKG_NAME && read -r set_OUT_DIR; } <&9
  export set_CARGO_MANIFEST_DIR set_CARGO_PKG_NAME set_OUT_DIR
  set --
  while IFS= read -r argument; do set -- "$@" "$argument"; done <&9
  # rustc itself has listed the variables that the source reads.
  while IFS= read -r line; do
    variable=${line#'# env-dep:'}
    case ${variable%%=*} in '' | *[!A-Za-z0-9_]*) continue ;; esac
    unset "set_${variable%%=*}" "unset_${variable%%=*}"
    case $variable in *=*) export "set_$variable" ;; *) export "unset_$variable=1" ;; esac
  done <"$dependencies"
  cd "$folder" && for_builder link "$@"
)

# Compiles for the build platform, leaving out the options that are about the target's code.
# usage: for_builder EMIT ARGUMENT...
for_builder() {
  local emit="$1" argument option=''
  shift
  for argument; do
    shift
    if [ -z "$option" ]; then
      case $argument in
        -C | -L | --extern | --out-dir) option=$argument && continue ;;
        -C?*) option=-C argument=${argument#-C} ;;
        --emit=* | --json=* | --error-format=*) continue ;;
      esac
    fi
    case $option:$argument in
      -C:metadata=* | -C:extra-filename=* | -C:opt-level=* | -C:debug-assertions* | -C:overflow-checks*) ;;
      -C:*) option='' && continue ;;
      -L:dependency=*) argument=dependency=$store${argument#*=}/.lent ;;
      --out-dir:*) argument=$store$argument/.lent ;;
      --extern:*=*)
        case $argument in *.so) ;; *) replay "${argument#*=}" || return ;; esac
        twin_of "${argument#*=}"
        argument=${argument%%=*}=$twin
        ;;
    esac
    set -- "$@" ${option:+"$option"} "$argument"
    option=
  done
  run_lent rustc "$@" "--emit=$emit" -C embed-bitcode=no -C "linker=$kit/bin/ld" -C linker-flavor=ld
}
