package io.tracklet.it.harness;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.cli.support.TemporaryFolder;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives each test that asks for {@link Topics} its own, on one broker for the whole test run. */
public final class SharedBroker implements ParameterResolver {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Topics.class;
  }

  @Override
  public Topics resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Running running =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Running.class);
    try {
      return Topics.create(running.broker, "test" + running.tests.incrementAndGet());
    } catch (Exception e) {
      throw new ParameterResolutionException("The topics could not be made", e);
    }
  }

  private static final class Running implements AutoCloseable {
    final AtomicInteger tests = new AtomicInteger();
    final TemporaryFolder folder = TemporaryFolder.create("broker");
    final LocalBroker broker =
        LocalBroker.start(
            folder.path(),
            LocalBroker.FREE_PORT,
            // So that transactions expire, and topics are compacted, without long waits.
            Map.of(
                "transaction.abort.timed.out.transaction.cleanup.interval.ms",
                "300",
                "log.cleaner.backoff.ms",
                "300"));

    Running() throws Exception {}

    @Override
    public void close() throws IOException {
      try (folder) {
        broker.close();
      }
    }
  }
}
