[ -n "$can_set_argv0" ] || give_up "the base's C library is too old to start Python under another name"
command -v python3 >/dev/null || install_package python3 python3
python=$(python3 -c 'import os, sys; print(os.path.realpath(sys.executable))')
define python "$python"
take "$python" python
take_name_services

# The rest of the standard library is the image's own.
mkdir /kit/modules
for module in "$(python3 -c 'import sysconfig; print(sysconfig.get_config_var("DESTSHARED"))')"/*.so; do
  case ${module##*/} in '*.so' | _tkinter* | _test* | xx*) ;; *) cp -L "$module" /kit/modules && take_libraries "$module" ;; esac
done
stand_in python/python.sh python python3 "${python##*/}"
