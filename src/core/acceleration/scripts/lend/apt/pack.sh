command -v apt-get >/dev/null || give_up 'the base has no apt'
take_name_services
for frontend in apt apt-get; do take "/usr/bin/$frontend"; done
stand_in apt/apt.sh apt apt-get
for method in copy file gpgv http https rred sqv store; do
  [ ! -f "/usr/lib/apt/methods/$method" ] || { take "/usr/lib/apt/methods/$method" && stand_in apt/method.sh "$method"; }
done
# dpkg itself stays the target's, since its architecture is compiled in. These do its unpacking.
lend_tools dpkg-deb dpkg-split tar rm
