package io.tracklet.it.releases;

import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.urlMatching;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;

import com.fasterxml.jackson.databind.node.TextNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import java.io.IOException;

/** A schema registry on loopback that holds a release's schemas. */
final class Registry implements AutoCloseable {
  static final String URL = "tracklet.schema-registry.url";

  private final WireMockServer server =
      new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());

  Registry(Release release) throws IOException {
    server.start();
    server.stubFor(get("/schemas/types").willReturn(okJson("[\"AVRO\"]")));
    server.stubFor(
        get(urlMatching("/schemas/ids/.*"))
            .willReturn(jsonResponse("{\"error_code\":40403}", 404)));
    for (Kind kind : release.kinds()) {
      TextNode schema = new TextNode(release.schema(kind).toString());
      server.stubFor(
          get("/schemas/ids/" + id(kind)).willReturn(okJson("{\"schema\":" + schema + "}")));
      server.stubFor(
          post(urlMatching("/subjects/.*-" + kind.role + "-value/versions"))
              .willReturn(okJson("{\"id\":" + id(kind) + "}")));
    }
  }

  String url() {
    return "http://127.0.0.1:" + server.port();
  }

  @Override
  public void close() {
    server.stop();
  }

  private static int id(Kind kind) {
    return switch (kind) {
      case DETECTIONS -> 1;
      case TRACKS -> 2;
      case EVENTS -> 3;
      case IDENTITIES -> 4;
      case DEAD_LETTERS -> 5;
      case PLACE_EVENTS -> 6;
      case COUNTS -> 7;
    };
  }
}
