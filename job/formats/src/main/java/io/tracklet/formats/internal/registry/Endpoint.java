package io.tracklet.formats.internal.registry;

import io.tracklet.formats.internal.config.ServiceUnusable;
import java.io.Serializable;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends single requests to a registry. It follows no redirect, so the login goes nowhere else. */
final class Endpoint implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int ANSWER_SECONDS = 10;

  private final String url;

  /** The value of the Authorization header. */
  private final @Nullable String login;

  private final @Nullable TrustStore trust;
  private transient @Nullable HttpClient client;

  Endpoint(String url, @Nullable String login, @Nullable TrustStore trust) {
    this.url = url;
    this.login = login;
    this.trust = trust;
  }

  /** Posts the JSON, or gets the path if there is none. */
  Answer send(String path, @Nullable String json) throws InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Accept", MEDIA_TYPE + ", application/json");
    if (login != null) {
      request.header("Authorization", login);
    }
    if (json != null) {
      request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(json));
    }
    // A request's own timeout would not cover the body.
    Future<HttpResponse<byte[]>> pending =
        client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    try {
      HttpResponse<byte[]> response = pending.get(ANSWER_SECONDS, TimeUnit.SECONDS);
      return checked(Answer.of(response.statusCode(), response.body()));
    } catch (TimeoutException e) {
      throw outage("does not answer within " + ANSWER_SECONDS + " s");
    } catch (ExecutionException e) {
      throw failure(e);
    } finally {
      pending.cancel(true);
    }
  }

  ServiceUnusable refusal(String finding) {
    return ServiceUnusable.refusal(sentence(finding));
  }

  private ServiceUnusable outage(String finding) {
    return ServiceUnusable.outage(sentence(finding));
  }

  private String sentence(String finding) {
    return "The schema registry at " + url + " " + finding + ".";
  }

  private Answer checked(Answer answer) {
    if (answer.isOutage()) {
      throw outage("is out of service (" + answer.summary() + ")");
    } else if (answer.status() == 401) {
      throw refusal(
          (login == null ? "wants a login; set " : "refused the login; check ")
              + RegistryOptions.USERNAME.key()
              + " and "
              + RegistryOptions.PASSWORD.key()
              + ", or "
              + RegistryOptions.TOKEN.key());
    }
    return answer;
  }

  private ServiceUnusable failure(ExecutionException failure) {
    String words = "no connection";
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return refusal(
            "has a certificate that is not trusted, or not for that host; see "
                + RegistryOptions.TRUSTSTORE.key());
      }
      words = Objects.toString(cause.getMessage(), words).lines().findFirst().orElse(words);
    }
    return outage("cannot be reached (" + words + ")");
  }

  private synchronized HttpClient client() {
    if (client == null) {
      HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
      client = (trust == null ? builder : builder.sslContext(trust.context())).build();
    }
    return client;
  }
}
