# A step in shell form reads this first. Its shell starts over under the tracer, which then finds nothing to do here.
# Errors are hidden, and with them the trace of a shell that has -x on.
{
  if /dev/.lent/tracer ready; then
    /dev/.lent/tracer shell $$ 2>&9 9>&-
    exit
  elif [ $? != 3 ]; then
    trap 'echo "multiarch-build: not lent anything: this builder does not let a step trace its programs" >&2' EXIT
  fi
} 9>&2 2>/dev/null
