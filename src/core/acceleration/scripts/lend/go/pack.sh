command -v go >/dev/null || install_package golang-go go
tools=$(go env GOTOOLDIR)
for tool in asm cgo compile link vet; do
  [ ! -f "$tools/$tool" ] || { take "$tools/$tool" && stand_in go/tool.sh "$tool"; }
done
