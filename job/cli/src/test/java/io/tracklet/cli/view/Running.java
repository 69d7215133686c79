package io.tracklet.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command in a thread of its own. Closing it is Ctrl-C, which it must take in good order. */
final class Running implements AutoCloseable {
  private final StringWriter printed = new StringWriter();
  private final FutureTask<Integer> status;
  private final Thread thread;

  Running(String... arguments) {
    PrintWriter out = new PrintWriter(printed, true);
    status = new FutureTask<>(() -> Main.run(out, out, arguments));
    thread = new Thread(status);
    thread.start();
  }

  /** Returns the first text that matches. */
  String await(String pattern) throws InterruptedException {
    while (true) {
      Matcher found = Pattern.compile(pattern).matcher(printed.toString());
      if (found.find()) {
        return found.group();
      }
      assertThat(status.isDone()).as("it has ended, with: %s", printed).isFalse();
      Thread.sleep(50);
    }
  }

  String address() throws InterruptedException {
    return await("http://\\S+/");
  }

  Socket connect() throws IOException, InterruptedException {
    URI address = URI.create(address());
    return new Socket(address.getHost(), address.getPort());
  }

  /** The whole answer. Java's client would not send these headers. */
  String get(String path, String headers) throws IOException, InterruptedException {
    try (Socket socket = connect()) {
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() throws ExecutionException {
    thread.interrupt();
    try {
      assertThat(status.get()).as("%s", printed).isZero();
    } catch (InterruptedException e) {
      throw new AssertionError(printed.toString(), e);
    }
  }
}
