package io.tracklet.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** A command that has been started. A collection among the arguments stands for its elements. */
public final class Tracklet implements AutoCloseable {
  /** The status of a process that SIGKILL has ended. */
  public static final int KILLED = 128 + 9;

  /** What a command left when it ended. */
  public record Result(int status, String out, String err) {
    public Result succeeded() {
      assertThat(status).as("the exit status, after: %s", err).isZero();
      return this;
    }

    public List<String> lines() {
      return out.lines().toList();
    }
  }

  private final Future<Integer> status;
  private final Callable<String> out;
  private final Callable<String> err;
  private final Runnable stop;
  private final Runnable kill;
  private final long pid;

  private Tracklet(
      Future<Integer> status,
      Callable<String> out,
      Callable<String> err,
      Runnable stop,
      Runnable kill,
      long pid) {
    this.status = status;
    this.out = out;
    this.err = err;
    this.stop = stop;
    this.kill = kill;
    this.pid = pid;
  }

  /** Runs a command in this JVM to its end. */
  public static Result run(Object... args) throws Exception {
    try (Tracklet command = start(args)) {
      return command.awaitExit();
    }
  }

  /** Starts a command in a thread of this JVM. */
  public static Tracklet start(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = words(args).toArray(String[]::new);
    FutureTask<Integer> status =
        new FutureTask<>(() -> Main.run(new PrintWriter(out), new PrintWriter(err), words));
    Thread thread = new Thread(status, "tracklet " + words[0]);
    thread.start();
    return new Tracklet(
        status,
        out::toString,
        err::toString,
        thread::interrupt,
        thread::interrupt,
        ProcessHandle.current().pid());
  }

  /** Starts a command in a JVM of its own, which can be killed. Its tmp is {@code folder/tmp}. */
  public static Tracklet spawn(Path folder, Object... args) throws IOException {
    return spawn(List.of(), Map.of(), folder, args);
  }

  /** The same, with more options for the JVM and more environment variables. */
  public static Tracklet spawn(
      List<String> options, Map<String, String> variables, Path folder, Object... args)
      throws IOException {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    return java(options, folder, environment, Main.class.getName(), args);
  }

  /** Starts any main class in that way. */
  public static Tracklet java(
      Path folder, Map<String, String> environment, String main, Object... args)
      throws IOException {
    return java(List.of(), folder, environment, main, args);
  }

  private static Tracklet java(
      List<String> options,
      Path folder,
      Map<String, String> environment,
      String main,
      Object... args)
      throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.add("-XX:TieredStopAtLevel=1");
    line.add("-XX:+UseSerialGC");
    line.add("--add-opens=java.base/java.util=ALL-UNNAMED");
    line.add("-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
    if (Runtime.version().feature() >= 23) {
      // As the launcher does.
      line.add("--enable-native-access=ALL-UNNAMED");
      line.add("--sun-misc-unsafe-memory-access=allow");
    }
    line.addAll(options);
    line.add(main);
    return program(folder, environment, line, words(args));
  }

  /** Starts any program. Killing it ends its children too. */
  public static Tracklet program(Path folder, Map<String, String> environment, Object... words)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(words(words)).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    return new Tracklet(
        process.onExit().thenApply(Process::exitValue),
        () -> new String(Files.readAllBytes(out), UTF_8),
        () -> new String(Files.readAllBytes(err), UTF_8),
        process::destroy,
        () -> {
          List<ProcessHandle> children = process.descendants().toList();
          process.destroyForcibly();
          children.forEach(ProcessHandle::destroyForcibly);
        },
        process.pid());
  }

  /** Waits until the command has printed the text, on either stream. */
  public Tracklet awaitText(String text) throws Exception {
    Patience.until(() -> status.isDone() || (out.call() + err.call()).contains(text));
    assertThat(out.call() + err.call()).contains(text);
    return this;
  }

  /** All that it has printed so far. */
  public String text() throws Exception {
    return out.call() + err.call();
  }

  public long pid() {
    return pid;
  }

  public boolean hasEnded() {
    return status.isDone();
  }

  public Result awaitExit() throws Exception {
    Patience.until(status::isDone);
    assertThat(status).as("the command, after: %s", err.call()).isDone();
    return new Result(status.get(), out.call(), err.call());
  }

  /** Does what Ctrl-C does: SIGTERM for a process, an interrupt for a thread. */
  public Result stop() throws Exception {
    stop.run();
    return awaitExit();
  }

  /** Sends SIGKILL to a spawned command. */
  public Result kill() throws Exception {
    kill.run();
    return awaitExit();
  }

  @Override
  public void close() throws Exception {
    if (!status.isDone()) {
      kill();
    }
  }

  private static List<String> words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg -> arg instanceof Collection<?> many ? many.stream() : Stream.of(arg))
        .map(String::valueOf)
        .toList();
  }
}
