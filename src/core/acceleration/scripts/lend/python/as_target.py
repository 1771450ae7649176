"""Has the build platform's Python run an installer as the target's would.

usage: as_target.py version | facts | run FACTS MODULES (-m MODULE | -c CODE | SCRIPT) [ARGUMENT]...

It imports nothing that the target's Python would not, since an import leaves byte code in the image.
"""
import os
import sys


def libc_version():
    try:
        return os.confstr("CS_GNU_LIBC_VERSION")
    except (OSError, ValueError):
        return None


def print_facts():
    uname = tuple(os.uname())
    # Installers then go by the size of a pointer, which cannot be disguised.
    if sys.maxsize < 2**32 and uname[4] in ("x86_64", "aarch64"):
        return
    print(ascii((uname, getattr(sys.implementation, "_multiarch", None), libc_version())))


def disguise(uname, multiarch, libc):
    os.uname = sys.modules["posix"].uname = lambda: os.uname_result(uname)
    # sysconfig chooses its data by this.
    if multiarch:
        sys.implementation._multiarch = multiarch
    confstr = os.confstr
    os.confstr = lambda name: libc if libc and name == "CS_GNU_LIBC_VERSION" else confstr(name)


def run(facts, modules, first, *rest):
    disguise(*eval(facts))
    adds_folder = not (sys.flags.isolated or getattr(sys.flags, "safe_path", False))
    if adds_folder:
        del sys.path[0]
    sys.path.append(modules)
    # Only now, since .pth files may look at the machine.
    import site

    site.main()

    main = type(sys)("__main__")
    # This module's functions need it to stay alive.
    sys.modules["_as_target"], sys.modules["__main__"] = sys.modules["__main__"], main
    if adds_folder:
        sys.path.insert(0, {"-m": os.getcwd(), "-c": ""}.get(first, os.path.dirname(os.path.realpath(first))))
    if first == "-m":
        import runpy

        sys.argv = [first, *rest[1:]]
        runpy._run_module_as_main(rest[0])
    elif first == "-c":
        sys.argv = [first, *rest[1:]]
        exec(rest[0], vars(main))
    else:
        sys.argv = [first, *rest]
        main.__file__ = os.path.abspath(first)
        with open(first, "rb") as script:
            code = compile(script.read(), main.__file__, "exec")
        exec(code, vars(main))


if sys.argv[1] == "version":
    print("Python", sys.version.split()[0] + sys.abiflags)
elif sys.argv[1] == "facts":
    print_facts()
else:
    run(*sys.argv[2:])
