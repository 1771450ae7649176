package main

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
)

type architecture struct {
	name, qemu string
	class      elf.Class
	data       elf.Data
	machine    elf.Machine
	flags      uint32
	exit       []uint32 // machine code for exit(0)
}

var architectures = []architecture{
	{"amd64", "x86_64", elf.ELFCLASS64, elf.ELFDATA2LSB, elf.EM_X86_64, 0, []uint32{0xff31c031, 0x050f3cb0}},
	{"arm64", "aarch64", elf.ELFCLASS64, elf.ELFDATA2LSB, elf.EM_AARCH64, 0, []uint32{0xd2800000, 0xd2800ba8, 0xd4000001}},
	{"riscv64", "riscv64", elf.ELFCLASS64, elf.ELFDATA2LSB, elf.EM_RISCV, 0, []uint32{0x00000513, 0x05d00893, 0x00000073}},
	{"ppc64le", "ppc64le", elf.ELFCLASS64, elf.ELFDATA2LSB, elf.EM_PPC64, 2, []uint32{0x38000001, 0x38600000, 0x44000002}},
	{"s390x", "s390x", elf.ELFCLASS64, elf.ELFDATA2MSB, elf.EM_S390, 0, []uint32{0xa7290000, 0x0a010707}},
	{"386", "i386", elf.ELFCLASS32, elf.ELFDATA2LSB, elf.EM_386, 0, []uint32{0xdb31c031, 0x80cd01b0}},
	{"mips64le", "mips64el", elf.ELFCLASS64, elf.ELFDATA2LSB, elf.EM_MIPS, 0x80000000, []uint32{0x240213c2, 0x24040000, 0x0000000c}},
	{"mips64", "mips64", elf.ELFCLASS64, elf.ELFDATA2MSB, elf.EM_MIPS, 0x80000000, []uint32{0x240213c2, 0x24040000, 0x0000000c}},
	{"loong64", "loongarch64", elf.ELFCLASS64, elf.ELFDATA2LSB, elf.EM_LOONGARCH, 0x43, []uint32{0x03800004, 0x0381740b, 0x002b0000}},
	{"arm", "arm", elf.ELFCLASS32, elf.ELFDATA2LSB, elf.EM_ARM, 0x05000000, []uint32{0xe3a00000, 0xe3a07001, 0xef000000}},
}

func findArchitecture(platform string) (architecture, bool) {
	name, _, _ := strings.Cut(strings.TrimPrefix(platform, "linux/"), "/")
	for _, arch := range architectures {
		if name == arch.name || name == arch.qemu {
			return arch, true
		}
	}
	return architecture{}, false
}

func (arch architecture) emulator() string { return "/usr/bin/qemu-" + arch.qemu }

// The mask ignores the OS ABI, and the bit that tells an executable from a position-independent one.
func (arch architecture) pattern() (magic, mask string) {
	for index, value := range arch.program()[:20] {
		bits := 0xff
		if index == elf.EI_OSABI {
			bits = 0
		} else if (index == 16 || index == 17) && value != 0 {
			bits = 0xfe
		}
		magic += fmt.Sprintf(`\x%02x`, value)
		mask += fmt.Sprintf(`\x%02x`, bits)
	}
	return magic, mask
}

// Runs the program in an empty root, where only a handler with the F flag can work.
func (arch architecture) runs() bool {
	root, err := os.MkdirTemp("", "probe")
	if err != nil {
		return false
	}
	defer os.RemoveAll(root)
	probe := exec.Command("/probe")
	probe.SysProcAttr = &syscall.SysProcAttr{Chroot: root}
	return os.WriteFile(root+"/probe", arch.program(), 0o755) == nil && probe.Run() == nil
}

func (arch architecture) program() []byte {
	const base, size = 0x400000, 256
	ident := [16]byte{0x7f, 'E', 'L', 'F', byte(arch.class), byte(arch.data), 1}
	parts := []any{
		elf.Header64{Ident: ident, Type: 2, Machine: uint16(arch.machine), Version: 1, Entry: base + 120, Phoff: 64, Flags: arch.flags, Ehsize: 64, Phentsize: 56, Phnum: 1},
		elf.Prog64{Type: 1, Flags: 5, Vaddr: base, Filesz: size, Memsz: size, Align: 0x10000},
	}
	if arch.class == elf.ELFCLASS32 {
		parts = []any{
			elf.Header32{Ident: ident, Type: 2, Machine: uint16(arch.machine), Version: 1, Entry: base + 84, Phoff: 52, Flags: arch.flags, Ehsize: 52, Phentsize: 32, Phnum: 1},
			elf.Prog32{Type: 1, Flags: 5, Vaddr: base, Filesz: size, Memsz: size, Align: 0x10000},
		}
	}
	var order binary.ByteOrder = binary.LittleEndian
	if arch.data == elf.ELFDATA2MSB {
		order = binary.BigEndian
	}
	var file bytes.Buffer
	for _, part := range append(parts, arch.exit, make([]byte, size)) {
		binary.Write(&file, order, part)
	}
	return file.Bytes()
}
