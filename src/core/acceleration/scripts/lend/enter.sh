# A step reads this first. It offers the step each kit that is mounted, and says at the end what became of them.
report_lending() {
  sort -u /dev/.lent/tmp/notes || echo 'multiarch-build: not lent anything: the step started no compiler that we stand in for'
}

# Its errors are hidden, and with them the trace of a shell that has -x on.
{
  for lent in /dev/.lent/*; do
    if [ -f "$lent/missing" ]; then
      echo "multiarch-build: not lent ${lent##*/}: $(cat "$lent/missing")" >>/dev/.lent/tmp/notes
    elif [ ! -f "$lent/ready" ]; then
      continue
    # BuildKit's own emulator may hand native programs to QEMU too, and a preloaded library is the target's.
    elif [ -z "${LD_PRELOAD-}" ] && "$lent/ready"; then
      . "$lent/offer"
    else
      echo "multiarch-build: not lent ${lent##*/}: native programs do not run in this step" >>/dev/.lent/tmp/notes
    fi
    trap '{ report_lending; } 3>&2 2>/dev/null >&3' EXIT
  done
  unset lent
} 2>/dev/null
