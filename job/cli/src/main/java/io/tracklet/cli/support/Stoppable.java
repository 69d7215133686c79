package io.tracklet.cli.support;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A command that winds down in good order when its thread is interrupted. */
public interface Stoppable {
  /** The status of a command that was stopped before its work was done: 128 + SIGINT. */
  int INTERRUPTED = 130;

  /** Whether it does so with the arguments that it was given. */
  default boolean windsDown() {
    return true;
  }

  /**
   * Makes Ctrl-C and SIGTERM interrupt the thread; a second signal ends the process.
   *
   * <p>A shutdown hook would not do: it runs beside Flink's own hooks, which take the cluster apart
   * while the last checkpoint is being written.
   */
  static void interruptOnSignal(Thread thread) {
    AtomicBoolean signalled = new AtomicBoolean();
    Runnable stop =
        () -> {
          if (signalled.getAndSet(true)) {
            System.exit(INTERRUPTED);
          }
          thread.interrupt();
        };
    // By reflection, because javac's warning about sun.misc cannot be suppressed.
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(stop);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signal));
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java runtime cannot handle signals", e);
    }
  }
}
