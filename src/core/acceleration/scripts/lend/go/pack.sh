command -v go >/dev/null || install_package golang-go go
tools=$(go env GOTOOLDIR)
for tool in asm cgo compile link vet; do
  [ ! -f "$tools/$tool" ] || take "$tools/$tool"
  if ldd "$tools/$tool" 2>/dev/null | grep -q '=>'; then : >"/kit/libexec/$tool.dynamic"; fi
done
{ echo "installed=$(go env GOROOT)/bin" && cat /scripts/go/go.sh; } | script bin/go
script toolexec </scripts/go/toolexec.sh

# A step may install Go, and may first ask whether it is there. So this link leads to our script only by way of Go's folder.
mkdir /kit/later
ln -s "$(go env GOROOT)/../../../..$kit/bin/go" /kit/later/go
cat >/kit/offer <<OFFER
if command -v go >/dev/null; then export PATH="$kit/bin:\$PATH"; else export PATH="$kit/later:\$PATH"; fi
OFFER
