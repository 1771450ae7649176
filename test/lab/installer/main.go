// A stand-in for the program in tonistiigi/binfmt. It registers real handlers and keeps the habits that the
// product must cope with: it exits 0 on errors, never replaces an entry, and mounts binfmt_misc only while it runs.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const mountPoint = "/proc/sys/fs/binfmt_misc"

func main() {
	log.SetFlags(0)
	toInstall := flag.String("install", "", "architectures to install, or all")
	toRemove := flag.String("uninstall", "", "architectures or entry names to remove")
	version := flag.Bool("version", false, "print the version")
	flag.Parse()

	if *version {
		log.Print("binfmt/stand-in qemu/v10.0 go/lab")
		return
	}
	if _, err := os.Stat(mountPoint + "/status"); err != nil {
		if err := syscall.Mount("binfmt_misc", mountPoint, "binfmt_misc", 0, ""); err != nil {
			log.Printf("error: cannot mount binfmt_misc filesystem at %s: %v", mountPoint, err)
			return
		}
		defer syscall.Unmount(mountPoint, 0)
	}
	for _, name := range namesToRemove(*toRemove) {
		report("uninstalling", name, remove(name))
	}
	for _, name := range namesToInstall(*toInstall) {
		report("installing", name, install(name))
	}
	status, _ := json.MarshalIndent(map[string][]string{"supported": supported(), "emulators": enabledEntries()}, "", "  ")
	fmt.Println(string(status))
}

func report(verb, name string, err error) {
	if err == nil {
		err = errors.New("OK")
	}
	log.Printf("%s: %s %v", verb, name, err)
}

func split(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
}

func namesToInstall(list string) (names []string) {
	if list != "all" {
		return split(list)
	}
	for _, arch := range architectures {
		if _, err := os.Stat(arch.emulator()); err == nil && !arch.runs() {
			names = append(names, arch.name)
		}
	}
	return names
}

func install(name string) error {
	arch, known := findArchitecture(name)
	if !known {
		return fmt.Errorf("unsupported architecture: %s", name)
	}
	flags := "CF"
	if os.Getenv("QEMU_PRESERVE_ARGV0") != "" {
		flags += "P"
	}
	magic, mask := arch.pattern()
	rule := fmt.Sprintf(":qemu-%s:M:0:%s:%s:%s:%s", arch.qemu, magic, mask, arch.emulator(), flags)
	err := os.WriteFile(mountPoint+"/register", []byte(rule), 0)
	if errors.Is(err, syscall.EEXIST) {
		return fmt.Errorf("qemu-%s already registered", arch.qemu)
	}
	if err != nil {
		return fmt.Errorf("cannot register %q to %s/register: %w", arch.emulator(), mountPoint, err)
	}
	return nil
}

func namesToRemove(list string) (names []string) {
	for _, name := range split(list) {
		if arch, known := findArchitecture(name); known {
			name = arch.qemu
		}
		matches, _ := filepath.Glob(filepath.Join(mountPoint, name))
		if len(matches) == 0 {
			names = append(names, name)
		}
		for _, match := range matches {
			names = append(names, filepath.Base(match))
		}
	}
	return names
}

func remove(name string) error {
	for _, entry := range entries() {
		if entry == name || strings.HasSuffix(entry, "-"+name) {
			return os.WriteFile(filepath.Join(mountPoint, entry), []byte("-1"), 0)
		}
	}
	return errors.New("not found")
}

func entries() (names []string) {
	files, _ := os.ReadDir(mountPoint)
	for _, file := range files {
		if file.Name() != "register" && file.Name() != "status" {
			names = append(names, file.Name())
		}
	}
	return names
}

func enabledEntries() (names []string) {
	for _, name := range entries() {
		if text, _ := os.ReadFile(filepath.Join(mountPoint, name)); strings.HasPrefix(string(text), "enabled") {
			names = append(names, name)
		}
	}
	return names
}

func supported() (platforms []string) {
	for _, arch := range architectures {
		if !arch.runs() {
			continue
		}
		if arch.name == "arm" {
			platforms = append(platforms, "linux/arm/v7", "linux/arm/v6")
		} else {
			platforms = append(platforms, "linux/"+arch.name)
		}
	}
	return platforms
}
