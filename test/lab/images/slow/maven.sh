# Its settings name Debian's repository of plugins, so Maven needs no network.
TAGS=(library/maven:{latest,3})
PLATFORMS=(amd64 arm64)
CONFIG='{"Cmd":["mvn"],"Env":["PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin","JAVA_HOME=/opt/java/openjdk"]}'

fill() {
  local root=$2
  extract_debian "$1" "$root" maven openjdk-21-jdk-headless libsurefire-java libmaven-{compiler,resources,jar}-plugin-java
  mkdir -p "$root/opt/java" "$root/root/.m2"
  ln -s "../../usr/lib/jvm/java-21-openjdk-$1" "$root/opt/java/openjdk"
  ln -s /opt/java/openjdk/bin/java /usr/share/maven/bin/mvn "$root/usr/local/bin/"
  echo '<settings><localRepository>/usr/share/maven-repo</localRepository><offline>true</offline></settings>' \
    >"$root/root/.m2/settings.xml"
}
