package io.tracklet.vision.internal.embedding;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Loads ONNX Runtime once in a process. Each job on a session cluster has its own class loader. By
 * itself, ONNX Runtime would unpack its library again for each, and keep both until the process
 * ends.
 */
final class NativeLibrary {
  /** A system property, since class loaders share nothing else. */
  private static final String LOADED = "tracklet.onnxruntime.loaded";

  private static final String SKIP = "onnxruntime.native.onnxruntime.skip";

  private static boolean loadedHere;

  private NativeLibrary() {}

  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  static OrtEnvironment environment() throws BadModel {
    // Every class loader sees this one lock.
    synchronized (System.class) {
      try {
        if (!loadedHere) {
          load();
          loadedHere = true;
        }
        return open();
      } catch (LinkageError | OrtException e) {
        throw new BadModel(
            "ONNX Runtime has no native library that loads on %s %s, so run on Linux with glibc (x64 or ARM64) or send embeddings in the records"
                .formatted(System.getProperty("os.name"), System.getProperty("os.arch")),
            e);
      }
    }
  }

  private static void load() throws OrtException {
    if (Boolean.getBoolean(LOADED)) {
      borrow();
    } else {
      open();
      System.setProperty(LOADED, "true");
    }
    // A loaded library needs its file no more, except on Windows, where this does nothing.
    staticField("ai.onnxruntime.OnnxRuntime", "tempDirectory")
        .map(folder -> ((Path) folder).toFile())
        .ifPresent(
            folder -> {
              Stream.ofNullable(folder.listFiles()).flatMap(Stream::of).forEach(File::delete);
              folder.delete();
            });
  }

  /**
   * Loads only the small binding. The first loader's shutdown hook keeps the one native environment
   * alive, so this loader's hook can run at once, and the loader is free to go with its job.
   */
  private static void borrow() throws OrtException {
    // A new thread takes its maker's context loader, which tells that hook from any other.
    ClassLoader mark = new ClassLoader(NativeLibrary.class.getClassLoader()) {};
    Thread self = Thread.currentThread();
    ClassLoader own = self.getContextClassLoader();
    self.setContextClassLoader(mark);
    System.setProperty(SKIP, "true");
    try {
      open();
    } finally {
      System.clearProperty(SKIP);
      self.setContextClassLoader(own);
    }
    // Flink's processes open java.lang to reflection. Elsewhere the hook stays.
    staticField("java.lang.ApplicationShutdownHooks", "hooks").stream()
        .flatMap(hooks -> Stream.of(((Map<?, ?>) hooks).keySet().toArray()))
        .map(Thread.class::cast)
        .filter(hook -> mark.equals(hook.getContextClassLoader()))
        .filter(Runtime.getRuntime()::removeShutdownHook)
        .forEach(Thread::start);
  }

  private static OrtEnvironment open() throws OrtException {
    // Its errors reach us as exceptions, and it would also print them on standard error.
    OrtEnvironment runtime = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    runtime.setTelemetry(false);
    return runtime;
  }

  private static Optional<Object> staticField(String type, String name) {
    try {
      Field field = Class.forName(type).getDeclaredField(name);
      field.setAccessible(true);
      return Optional.ofNullable(field.get(null));
    } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
      return Optional.empty();
    }
  }
}
