package io.tracklet.formats.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tracklet.formats.internal.config.ServiceUnusable;
import java.io.Serializable;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The part of Confluent's REST API that Tracklet uses. Each call waits out an outage for a while,
 * and throws {@link ServiceUnusable} if it gets no proper answer. Threads may share it.
 */
public final class SchemaRegistry implements Serializable {
  /** A schema's text, and its type: AVRO, JSON or PROTOBUF. */
  public record Entry(String type, String text) {}

  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 5000;
  private static final String NO_SUCH_SCHEMA = "40403";
  private static final String INVALID_SCHEMA = "42201";
  private static final String READ_ONLY = "42205";

  /** What Avro's compiler makes of a schema's "string". */
  private static final String JAVA_STRING = "{\"type\":\"string\",\"avro.java.string\":\"String\"}";

  private final Endpoint endpoint;
  private final Duration retryFor;
  private final String inputTopic;

  SchemaRegistry(Endpoint endpoint, Duration retryFor, String inputTopic) {
    this.endpoint = endpoint;
    this.retryFor = retryFor;
    this.inputTopic = inputTopic;
  }

  /** The same registry for someone who is waiting to hear whether it works. */
  public SchemaRegistry impatient() {
    return new SchemaRegistry(endpoint, Duration.ofSeconds(1), inputTopic);
  }

  /** Tries the address, TLS and the login. */
  public void check() {
    Answer answer = ask("/schemas/types", null);
    // A user may be allowed schemas and not this.
    if (answer.status() != 200 && answer.status() != 403) {
      throw unexpected("a first question", answer);
    }
  }

  /**
   * Nothing only if the registry itself says so: a proxy's 404 must not cost records. An id is
   * unique only in a context, which the subject tells. But a producer may name its subjects
   * otherwise, so the plain id is tried too.
   */
  public Optional<Entry> find(int id) {
    Answer answer = ask("/schemas/ids/" + id + "?subject=" + subjectInUrl(inputTopic), null);
    if (answer.status() == 404 || answer.status() == 403) {
      answer = ask("/schemas/ids/" + id, null);
    }
    return answer.field("error_code").equals(NO_SUCH_SCHEMA)
        ? Optional.empty()
        : Optional.of(entry("schema " + id, answer));
  }

  /** A registry from before GUIDs has none, and says so with another code. */
  public Optional<Entry> find(UUID guid) {
    Answer answer = ask("/schemas/guids/" + guid, null);
    return answer.field("error_code").startsWith("404")
        ? Optional.empty()
        : Optional.of(entry("schema " + guid, answer));
  }

  /**
   * The id of a topic's value schema. It is looked up first, so that a read-only registry serves,
   * and else registered as the {@code .avsc} file has it.
   *
   * @param generated the schema of a generated class, which 0.1.0 registered as it is
   */
  public int idOf(String topic, Schema generated) {
    String subject = topic + "-value";
    String path = "/subjects/" + subjectInUrl(topic);
    String shipped = generated.toString().replace(JAVA_STRING, "\"string\"");
    for (String text : List.of(shipped, generated.toString())) {
      Answer found = ask(path, body(text));
      if (found.status() == 200) {
        return id("the look-up of " + subject, found);
      }
    }
    Answer answer = ask(path + "/versions", body(shipped));
    if (answer.status() == 409) {
      throw endpoint.refusal(
          "holds a schema under "
              + subject
              + " that Tracklet's is not compatible with; use another topic, or change that subject's compatibility");
    } else if (answer.field("error_code").equals(INVALID_SCHEMA)) {
      throw endpoint.refusal(
          "refuses the schema for " + subject + " as invalid (" + answer.summary() + ")");
    } else if (answer.status() == 403 || answer.field("error_code").equals(READ_ONLY)) {
      throw endpoint.refusal(
          "does not have Tracklet's schema under %s, and does not let the job add it (%s); register that topic's file from schemas/"
              .formatted(subject, answer.summary()));
    }
    return id("the registration of " + subject, answer);
  }

  private int id(String request, Answer answer) {
    try {
      return Integer.parseInt(answer.field("id"));
    } catch (NumberFormatException noId) {
      throw unexpected(request, answer);
    }
  }

  private static String subjectInUrl(String topic) {
    return URLEncoder.encode(topic + "-value", UTF_8);
  }

  private static String body(String schema) {
    return "{\"schema\":\""
        + new String(JsonStringEncoder.getInstance().quoteAsString(schema))
        + "\"}";
  }

  private Entry entry(String what, Answer answer) {
    if (answer.status() != 200 || answer.field("schema").isEmpty()) {
      throw unexpected("a request for " + what, answer);
    }
    return new Entry(answer.fields().getOrDefault("schemaType", "AVRO"), answer.field("schema"));
  }

  private ServiceUnusable unexpected(String request, Answer answer) {
    String check = answer.status() == 403 ? "the user's rights" : RegistryOptions.URL.key();
    return endpoint.refusal(
        "answered " + request + " with " + answer.summary() + "; check " + check);
  }

  private Answer ask(String path, @Nullable String json) {
    long start = System.nanoTime();
    try {
      for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
        try {
          return endpoint.send(path, json);
        } catch (ServiceUnusable finding) {
          if (!finding.isOutage() || System.nanoTime() - start >= retryFor.toNanos()) {
            throw finding;
          } else if (pause == LONGEST_PAUSE_MILLIS) {
            LOG.warn("{} Trying again.", finding.getMessage());
          }
        }
        Thread.sleep(pause);
      }
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Stopped while waiting for the schema registry");
    }
  }
}
