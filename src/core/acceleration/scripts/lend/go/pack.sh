command -v go >/dev/null || install_package golang-go go
tools=$(go env GOTOOLDIR)
for tool in asm cgo compile link vet; do
  [ ! -f "$tools/$tool" ] || { take "$tools/$tool" && stand_in go/tool.sh "$tool"; }
done
take "$(go env GOROOT)/bin/go"
take_name_services
stand_in go/go.sh go
write_script bin/toolexec ". $kit/definitions" ". $kit/scripts/go/toolexec.sh"
