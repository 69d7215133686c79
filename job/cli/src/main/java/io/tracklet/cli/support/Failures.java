package io.tracklet.cli.support;

import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.util.SerializedThrowable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a sentence and an exit status. Stack traces go to the log. */
public final class Failures {
  private Failures() {}

  public static int reportUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(
        mayQuoteSecret(mistake)
            ? "An argument is unknown; a -D setting with spaces in it needs quotes around it."
            : mistake.getMessage());
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
    } else {
      UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  public static int report(Throwable failure, PrintWriter err) {
    if (causes(failure).stream().anyMatch(InterruptedException.class::isInstance)) {
      err.println("Stopped before the work was done.");
      return Stoppable.INTERRUPTED;
    }
    Optional<String> mistake = mistakeIn(failure);
    if (mistake.isPresent()) {
      err.println(mistake.get());
    } else {
      LoggerFactory.getLogger(Failures.class).error("The command failed", failure);
      err.println("Failed: " + describe(failure));
      LogFile.keep().ifPresent(log -> err.println("The log is in " + log));
    }
    return ExitCode.SOFTWARE;
  }

  /** One line about the user's mistake behind a failure, or else about its deepest cause. */
  public static String describe(Throwable failure) {
    List<Throwable> causes = causes(failure);
    Throwable root = causes.get(causes.size() - 1);
    String message = Objects.requireNonNullElse(root.getMessage(), "");
    return mistakeIn(failure)
        .or(() -> message.lines().findFirst())
        .orElse(root.getClass().getSimpleName());
  }

  /** A JAAS line without quotes falls apart into arguments, one of which is the password. */
  private static boolean mayQuoteSecret(ParameterException mistake) {
    return mistake instanceof UnmatchedArgumentException unmatched
        && unmatched.getUnmatched().stream()
            .anyMatch(word -> word.matches("(?is).*(password|secret|token).*"));
  }

  private static Optional<String> mistakeIn(Throwable failure) {
    for (Throwable cause : causes(failure)) {
      if (cause instanceof UserMistake
          || cause instanceof BadFileException
          || cause instanceof IllegalConfigurationException) {
        return Optional.ofNullable(cause.getMessage());
      }
      if (cause instanceof FileSystemException file) {
        return Optional.of(file.getFile() + ": " + reason(file));
      }
      if (String.valueOf(cause.getMessage()).contains("Cannot map checkpoint/savepoint state")) {
        return Optional.of(
            "The checkpoint holds state that this job has no use for, such as a site's. Configure the site again, or drop its global ids with -D "
                + StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE.key()
                + "=true");
      }
      if (String.valueOf(cause.getMessage())
          .matches("(?s).*(No space left on device|Disk quota exceeded).*")) {
        return Optional.of(
            "A disk is full; make room for the results, and for the temporary files in "
                + System.getProperty("java.io.tmpdir")
                + ", which JAVA_OPTS=-Djava.io.tmpdir=DIR moves");
      }
      if (cause instanceof OutOfMemoryError && "Java heap space".equals(cause.getMessage())) {
        return Optional.of("Out of memory; give Java more, as in JAVA_OPTS=-Xmx8g");
      }
    }
    return Optional.empty();
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof NotDirectoryException) {
      return "not a folder";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return Objects.requireNonNullElse(failure.getReason(), "it cannot be used");
  }

  /** The failure and its causes, with those that Flink has serialised brought back. */
  private static List<Throwable> causes(Throwable failure) {
    List<Throwable> causes = new ArrayList<>();
    for (Throwable next = failure; next != null && !causes.contains(next); next = next.getCause()) {
      next = SerializedThrowable.get(next, Failures.class.getClassLoader());
      causes.add(next);
    }
    return causes;
  }
}
