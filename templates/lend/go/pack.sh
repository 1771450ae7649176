command -v go >/dev/null || give_up 'the base image has no Go'
tools=$(go env GOTOOLDIR)
for tool in asm cgo compile link vet; do
  [ ! -f "$tools/$tool" ] || take "$tools/$tool"
  if ldd "$tools/$tool" 2>/dev/null | grep -q '=>'; then : >"/kit/libexec/$tool.dynamic"; fi
done
script bin/go </scripts/go/go.sh
script toolexec </scripts/go/toolexec.sh
echo "if command -v go >/dev/null; then export PATH=\"$kit/bin:\$PATH\"; fi" >/kit/offer
