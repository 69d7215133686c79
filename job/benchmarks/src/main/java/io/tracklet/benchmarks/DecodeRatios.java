package io.tracklet.benchmarks;

import io.tracklet.formats.internal.records.Encoders;
import io.tracklet.formats.internal.records.Encoding;
import io.tracklet.formats.internal.records.InputOptions;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import java.io.File;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;

/** Records decoded a second, against the job jar of 0.1.0, which the argument names. */
public final class DecodeRatios {
  private static final long ROUND_NANOS = 100_000_000;

  private DecodeRatios() {}

  public static void main(String[] args) throws Exception {
    List<URL> theirs = new ArrayList<>(List.of(new File(args[0]).toURI().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (new File(entry).getName().matches("(flink|slf4j|log4j)-.*")) {
        theirs.add(new File(entry).toURI().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(theirs.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> options = loader.loadClass("io.tracklet.flink.internal.codec.InputOptions");
      Object old =
          options
              .getMethod("decoder", loader.loadClass(ReadableConfig.class.getName()))
              .invoke(
                  null,
                  loader.loadClass(Configuration.class.getName()).getConstructor().newInstance());
      for (Encoding encoding : Encoding.values()) {
        List<byte[]> records =
            Scene.cameras(1, SceneSettings.DEFAULT.withObjects(35)).get(0).frames().stream()
                .map(Encoders.frames(encoding)::encode)
                .toList();
        new Rounds()
            .add(encoding.name(), () -> rate(InputOptions.decoder(new Configuration()), records))
            .add("0.1.0", () -> rate(old, records))
            .run(30, 61)
            .ratio(encoding.name(), "0.1.0");
      }
    }
  }

  private static double rate(Object decoder, List<byte[]> records)
      throws ReflectiveOperationException {
    Method decode =
        decoder.getClass().getMethod("decode", byte[].class, String.class, Consumer.class);
    List<Object> readings = new ArrayList<>();
    Consumer<Object> keep = readings::add;
    long start = System.nanoTime();
    long count = 0;
    while (System.nanoTime() - start < ROUND_NANOS) {
      for (byte[] record : records) {
        decode.invoke(decoder, record, "here", keep);
      }
      count += readings.size();
      readings.clear();
    }
    return count * 1e9 / (System.nanoTime() - start);
  }
}
