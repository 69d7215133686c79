package io.tracklet.cli.live;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.EventOptions;
import org.apache.flink.configuration.MetricOptions;
import org.apache.flink.events.Event;
import org.apache.flink.events.reporter.EventReporter;
import org.apache.flink.events.reporter.EventReporterFactory;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Hears the metrics and events of a job in this process. Flink makes reporters by name only. */
public final class Listener implements MetricReporter, EventReporter, AutoCloseable {
  private static final Map<String, Listener> BY_ID = new ConcurrentHashMap<>();
  private static final String NAME = "console";
  private static final String ID = "id";
  private static final Set<String> WANTED =
      Set.of("cameras", "frames", "liveTracks", "lostTracks", "deadLetters", "pendingRecords");

  private final String id = UUID.randomUUID().toString();
  private final Map<Metric, String> metrics = new ConcurrentHashMap<>();
  private final Consumer<Event> events;

  /** Finds the listener that a job's settings name. */
  public static final class Factory implements MetricReporterFactory, EventReporterFactory {
    @Override
    public Listener createMetricReporter(Properties settings) {
      return Objects.requireNonNull(BY_ID.get(settings.getProperty(ID)));
    }

    @Override
    public Listener createEventReporter(Properties settings) {
      return createMetricReporter(settings);
    }
  }

  /** Adds itself to a job's settings. */
  Listener(Configuration config, Consumer<Event> events) {
    this.events = events;
    BY_ID.put(id, this);
    for (Configuration own :
        List.of(MetricOptions.forReporter(config, NAME), EventOptions.forReporter(config, NAME))) {
      own.set(MetricOptions.REPORTER_FACTORY_CLASS, Factory.class.getName());
      own.setString(ID, id);
    }
    config
        .getOptional(MetricOptions.REPORTERS_LIST)
        .ifPresent(others -> config.set(MetricOptions.REPORTERS_LIST, others + "," + NAME));
  }

  /** Over all subtasks. */
  long total(String name) {
    long total = 0;
    for (Map.Entry<Metric, String> each : metrics.entrySet()) {
      if (each.getValue().equals(name) && each.getKey() instanceof Counter counter) {
        total += counter.getCount();
      } else if (each.getValue().equals(name)
          && each.getKey() instanceof Gauge<?> gauge
          && gauge.getValue() instanceof Number number) {
        total += Math.max(0, number.longValue());
      }
    }
    return total;
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    if (WANTED.contains(name) && !group.getAllVariables().containsKey("<camera>")) {
      metrics.put(metric, name);
    }
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    metrics.remove(metric);
  }

  @Override
  public void notifyOfAddedEvent(Event event) {
    events.accept(event);
  }

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {
    BY_ID.remove(id);
  }
}
