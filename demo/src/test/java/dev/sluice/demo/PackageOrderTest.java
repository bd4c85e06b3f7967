package dev.sluice.demo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Lives in this module because it is the first that sees all of the product's packages. */
class PackageOrderTest {
  private static final List<String> ORDER =
      Stream.of(
              "json.number",
              "json.remedy",
              "json.internal.input",
              "json.internal.tape",
              "json.internal.value",
              "json.internal.write",
              "json.internal.scan",
              "json.internal.error",
              "json.internal.frame",
              "json.internal.lenient",
              "json.internal.resume",
              "json.internal.read",
              "json",
              "json.internal.query",
              "json.internal.path",
              "json.internal.walk",
              "json.internal.rewrite",
              "json.internal.snapshot",
              "json.select",
              "json.internal.operator",
              "json.flux",
              "json.internal.bind",
              "json.internal.databind",
              "json.jackson",
              "json.internal.databind2",
              "json.jackson2",
              "json.internal.codec",
              "json.spring",
              "json.spring.config",
              "http.internal",
              "http.internal.psk",
              "http.gate.internal.idle",
              "http.gate.internal",
              "http.gate",
              "http.internal.boot",
              "http.server.internal",
              "http.server",
              "http.sink.internal.file",
              "http.sink.internal.kafka",
              "http.sink",
              "http.ingest.internal.receipt",
              "http.ingest.internal.record",
              "http.ingest.internal.protocol",
              "http.ingest.internal.key",
              "http.ingest.internal.request",
              "http.ingest.internal.client",
              "http.ingest.internal.stats",
              "http.ingest.internal.upload",
              "http.ingest.internal.socket",
              "http.ingest",
              "http.admin",
              "demo")
          .map(name -> "dev.sluice." + name)
          .toList();

  static {
    // The rules need only the names of the libraries' classes.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
  }

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.sluice");

  @Test
  void everyPackageHasAPlaceInTheOrder() {
    classes().should().resideInAnyPackage(ORDER.toArray(String[]::new)).check(PRODUCT);
  }

  @Test
  void packageImportsOnlyThoseBeforeIt() {
    for (int i = 1; i < ORDER.size(); i++) {
      forbid(ORDER.subList(0, i), ORDER.get(i));
    }
  }

  @Test
  void tokenizerAndSelectorKnowNoLibrary() {
    forbid(before("json.internal.operator"), "reactor..", "org.reactivestreams..", "io.netty..");
  }

  @Test
  void noBridgeNamesAnothersLibrary() {
    String jackson2 = "com.fasterxml.jackson..";
    String jackson3 = "tools.jackson..";
    forbid(before("json.internal.databind"), jackson3);
    forbid(before("json.internal.databind2"), jackson2);
    forbid(before("json.internal.codec"), "org.springframework..");
    forbid(List.of("..databind2", "..jackson2"), jackson3, "..internal.databind", "..json.jackson");
    forbid(List.of("..internal.codec"), jackson2, jackson3);
  }

  @Test
  void gateAndServerKnowNoJson() {
    forbid(List.of("dev.sluice.http.gate..", "dev.sluice.http.server.."), "dev.sluice.json..");
  }

  @Test
  void onlyTheJsonLibraryUsesItsInternals() {
    forbid(
        ORDER.subList(before("http.internal").size(), ORDER.size()), "dev.sluice.json.internal..");
  }

  @Test
  void ingestsServerSideKnowsNothingOfItsClient() {
    String internal = "dev.sluice.http.ingest.internal.";
    forbid(List.of(internal + "upload", internal + "socket"), internal + "client");
  }

  private static List<String> before(String name) {
    return ORDER.subList(0, ORDER.indexOf("dev.sluice." + name));
  }

  private static void forbid(List<String> from, String... to) {
    noClasses()
        .that()
        .resideInAnyPackage(from.toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(PRODUCT);
  }
}
