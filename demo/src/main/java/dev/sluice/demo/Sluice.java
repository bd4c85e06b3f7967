package dev.sluice.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.JsonException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. It turns every failure into one line on standard error and an exit code. */
@Command(
    name = "sluice",
    description = "Streams JSON: reads it, selects from it, and takes it in over HTTP.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Sluice.Version.class,
    usageHelpAutoWidth = true,
    sortOptions = false,
    subcommands = {
      TokensCommand.class,
      ValidateCommand.class,
      SelectCommand.class,
      RewriteCommand.class,
      ExtractCommand.class,
      SnapshotsCommand.class,
      ServeCommand.class,
      SendCommand.class,
    })
public final class Sluice {
  static final int OK = 0;
  static final int BAD_INPUT = 1;

  /** Wrong usage, or an I/O failure. */
  static final int FAILURE = 2;

  private Sluice() {}

  /** Runs the command that {@code args} name, and exits with its code. */
  public static void main(String[] args) {
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.exit(run(args));
  }

  private static int run(String[] args) {
    if (isGarbled(args)) {
      System.err.println(
          "sluice: an argument has letters that this locale lacks; set LC_ALL=C.UTF-8");
      return FAILURE;
    }
    CommandLine command =
        new CommandLine(new Sluice())
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setErr(new PrintWriter(System.err, true, UTF_8))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, given) -> wrongUsage(e))
            .setExecutionExceptionHandler((e, failed, parsed) -> failed(e));
    try {
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      System.err.println("sluice: out of memory; raise -Xmx in JAVA_OPTS, or lower the limits");
      return FAILURE;
    }
  }

  /** The JVM decodes arguments by the locale, and a garbled path would match nothing in silence. */
  private static boolean isGarbled(String[] args) {
    return !"UTF-8".equals(System.getProperty("native.encoding"))
        && String.join("", args).indexOf(0xFFFD) >= 0;
  }

  private static int wrongUsage(ParameterException e) {
    System.err.println("sluice: " + e.getMessage());
    System.err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return FAILURE;
  }

  private static int failed(Exception e) {
    if (e instanceof JsonException || e instanceof Input.BadGzipException) {
      System.err.println(describe(e));
      return BAD_INPUT;
    }
    if (e instanceof StandardOutput.ReaderGoneException) {
      return OK;
    }
    Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
    System.err.println("sluice: " + (cause.getMessage() == null ? cause : cause.getMessage()));
    return FAILURE;
  }

  /** Says what is wrong with an input, and where. */
  static String describe(Exception badInput) {
    return badInput instanceof JsonException e
        ? e.message(Remedies::withFlags)
        : String.valueOf(badInput.getMessage());
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sluice " + Sluice.class.getPackage().getImplementationVersion()};
    }
  }
}
