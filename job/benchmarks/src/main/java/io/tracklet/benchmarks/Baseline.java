package io.tracklet.benchmarks;

import io.tracklet.cli.bench.Backlog;
import io.tracklet.cli.bench.Rig;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;

/**
 * Release 0.1.0, unpacked in the folder that {@code -Dbaseline} names. It runs in this process, on
 * its own copy of every library, so that it is as warm as today's code.
 */
final class Baseline {
  static final String NAME = "0.1.0";

  private final Path folder;
  private final ClassLoader loader;

  Baseline() throws IOException {
    folder = Path.of(System.getProperty("baseline", ""));
    if (!Files.exists(launcher())) {
      throw new IllegalArgumentException("-Dbaseline must name the unpacked release " + NAME);
    }
    List<URL> jars = new ArrayList<>(List.of(folder.resolve("tracklet-job.jar").toUri().toURL()));
    try (Stream<Path> libraries = Files.list(folder.resolve("lib"))) {
      for (Path library : libraries.sorted().toList()) {
        jars.add(library.toUri().toURL());
      }
    }
    loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  Path launcher() {
    return folder.resolve("bin/tracklet");
  }

  Object decoder() throws Exception {
    return call("io.tracklet.flink.internal.codec.InputOptions", "decoder", new Configuration());
  }

  /** As {@link Rig#throughput}. */
  double throughput(Rig rig, Backlog backlog, Configuration given) throws Exception {
    String tracks = rig.newTopic();
    Configuration config = rig.configure(backlog.topic(), tracks, given);
    // With no class path of its own, a job would get the system's class loader: today's code.
    config.set(PipelineOptions.CLASSPATHS, List.of(folder.resolve("bin").toUri().toString()));
    try (var job = (AutoCloseable) call("io.tracklet.cli.live.LiveJob", "submit", config)) {
      return rig.rate(
          tracks, backlog.frames(), () -> job.getClass().getMethod("throwFailure").invoke(job));
    }
  }

  /** Calls a static method that takes settings. */
  private Object call(String type, String name, Configuration config) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      Object settings =
          loader
              .loadClass(Configuration.class.getName())
              .getMethod("fromMap", Map.class)
              .invoke(null, config.toMap());
      return Stream.of(loader.loadClass(type).getMethods())
          .filter(method -> method.getName().equals(name))
          .findAny()
          .orElseThrow()
          .invoke(null, settings);
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}
