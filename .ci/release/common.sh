# What build and check share.
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
libraries=(reactive-json reactive-http)
dependency_plugin=org.apache.maven.plugins:maven-dependency-plugin:3.11.0
mapfile -t releases < <(grep -v -e '^#' -e '^$' "$root/.ci/release/commits")
((${#releases[@]})) || { echo ".ci/release/commits lists no release" >&2; exit 2; }

# Usage: package SOURCES TO MAVEN_OPTION...
# Leaves in TO sluice.jar, and for each library LIBRARY.jar and its class path as LIBRARY/*.jar.
# It must never install: a release may have the same version as today's code.
package() {
  local library version
  rm -rf "$1"/{reactive-json,reactive-http,demo}/target/dependency
  (cd "$1" && "${mvn[@]}" --projects demo --also-make -Dmaven.test.skip "${@:3}" \
    package "$dependency_plugin:copy-dependencies" -DincludeScope=compile) >&2 </dev/null
  mkdir "$2"
  cp "$1/demo/target/sluice.jar" "$2"
  for library in "${libraries[@]}"; do
    version=$(sed -n 's/^version=//p' "$1/$library/target/maven-archiver/pom.properties")
    cp "$1/$library/target/$library-$version.jar" "$2/$library.jar"
    mv "$1/$library/target/dependency" "$2/$library"
  done
}
