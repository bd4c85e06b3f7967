package dev.sluice.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a bash script did, in which {@code sluice} runs the command on a 64 MiB heap. */
record Shell(int code, String out, String err) {
  static Shell run(Path folder, String script) throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path bin = Files.createDirectories(folder.resolve("bin"));
    String launcher = "#!/bin/sh\nexec '%s' -Xmx64m -XX:+UseSerialGC -cp '%s' %s \"$@\"\n";
    String classPath = System.getProperty("java.class.path");
    Files.writeString(
            bin.resolve("sluice"), launcher.formatted(java, classPath, Sluice.class.getName()))
        .toFile()
        .setExecutable(true);
    Path out = bin.resolve("out");
    Path err = bin.resolve("err");
    ProcessBuilder bash =
        new ProcessBuilder("bash", Files.writeString(bin.resolve("script"), script).toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    bash.environment().merge("PATH", bin.toString(), (path, ours) -> ours + ":" + path);
    bash.environment().put("LC_ALL", "C");
    Process process = bash.start();
    try {
      process.getOutputStream().close();
      return new Shell(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
