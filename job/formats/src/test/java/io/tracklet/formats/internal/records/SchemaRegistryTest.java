package io.tracklet.formats.internal.records;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.matchingJsonPath;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static com.github.tomakehurst.wiremock.stubbing.Scenario.STARTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.Reading;
import io.tracklet.formats.internal.config.ServiceUnusable;
import io.tracklet.formats.internal.records.avro.Framing;
import io.tracklet.formats.internal.records.avro.WriterSchemas;
import io.tracklet.formats.internal.records.draft.Envelope;
import io.tracklet.formats.internal.records.draft.Refusal;
import io.tracklet.formats.internal.registry.RegistryOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Framed records, against a stand-in for the registry's REST API. */
class SchemaRegistryTest {
  private static final String SECRET = "open-sesame";
  private static final String OURS = io.tracklet.schemas.Detections.getClassSchema().toString();
  private static final Frame FRAME =
      Frame.builder("door", 7, 9)
          .detections(Detections.builder().add(1, 2, 3, 4, 1).build())
          .build();
  private static final byte[] DATUM = Encoders.frames(Encoding.AVRO).encode(FRAME);

  @TempDir static Path folder;
  private static WireMockServer server;

  private final Configuration config = new Configuration();

  @BeforeAll
  static void start() throws Exception {
    String keys = folder.resolve("keys.p12").toString();
    List<String> keytool =
        new ArrayList<>(
            List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", keys));
    keytool.addAll(
        List.of(
            "-genkeypair",
            "-alias",
            "a",
            "-keyalg",
            "RSA",
            "-keysize",
            "2048",
            "-dname",
            "CN=test",
            "-ext",
            "san=ip:127.0.0.1",
            "-storepass",
            SECRET));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    server =
        new WireMockServer(
            options()
                .bindAddress("127.0.0.1")
                .dynamicPort()
                .dynamicHttpsPort()
                .keystorePath(keys)
                .keystorePassword(SECRET)
                .keyManagerPassword(SECRET));
    server.start();
  }

  @AfterAll
  static void stop() {
    server.stop();
  }

  @BeforeEach
  void reset() {
    server.resetAll();
    set("url", "http://127.0.0.1:" + server.port() + "/");
    set("retry-for", "0 s");
  }

  /** The ids 123 and 31488 give a record the first bytes of JSON in UTF-32. */
  @ParameterizedTest
  @ValueSource(ints = {1, 123, 31488})
  void aRecordIsReadInTheSchemaThatItsIdNamesWhichIsFetchedOnce(int id) throws Exception {
    String swapped =
        OURS.replace("\"left\"", "\"x\"")
            .replace("\"top\"", "\"left\"")
            .replace("\"x\"", "\"top\"");
    server.stubFor(
        get("/schemas/ids/" + id + "?subject=detections-value").willReturn(schema(swapped)));
    FrameDecoder decoder = InstantiationUtil.clone(InputOptions.decoder(config));

    assertThat(Decoded.of(decoder, framed(id)).cleanFrame().detections().left(0)).isEqualTo(2);
    assertThat(decoder.translate(framed(id), null).orElseThrow()).contains("\"left\":2,\"top\":1");
    assertThat(server.getAllServeEvents()).hasSize(1);
  }

  @Test
  void aHeaderMayNameTheSchemaByItsGuid() {
    UUID guid = UUID.fromString("00112233-4455-6677-8899-aabbccddeeff");
    server.stubFor(get("/schemas/guids/" + guid).willReturn(schema(OURS)));
    List<Reading> readings = new ArrayList<>();
    FrameDecoder decoder = InputOptions.decoder(config);

    decoder.decode(
        DATUM,
        HexFormat.of().parseHex("0100112233445566778899aabbccddeeff"),
        "here",
        Envelope.NONE,
        readings::add);

    byte[] payload = new Decoded(readings).cleanFrame().origin().payload();
    assertThat(payload).hasSize(17 + DATUM.length);
    assertThat(Decoded.of(decoder, payload).cleanFrame().camera()).isEqualTo("door");
    assertThat(server.getAllServeEvents()).hasSize(1);
  }

  @Test
  void aSchemaThatIsUnknownOrUnfitMakesADeadLetter() {
    server.stubFor(get("/schemas/ids/1").willReturn(error(404, 40403)));
    server.stubFor(get("/schemas/ids/2").willReturn(schema("\"string\"")));
    server.stubFor(
        get("/schemas/ids/3")
            .willReturn(jsonResponse(Map.of("schemaType", "JSON", "schema", "{}"), 200)));

    assertThat(decode(1).refusal()).endsWith("names schema 1, but the registry has no such schema");
    assertThat(decode(2).refusal()).endsWith("the schema is not a record");
    assertThat(decode(3).refusal()).endsWith("that is JSON, not Avro");
  }

  @Test
  void unknownIdsAreRememberedForAWhileAndOnlySoMany() {
    server.stubFor(any(anyUrl()).willReturn(error(404, 40403)));
    AtomicLong now = new AtomicLong();
    WriterSchemas schemas = new WriterSchemas(RegistryOptions.registry(config), now::get, 2);
    IntConsumer ask =
        id ->
            assertThatThrownBy(() -> schemas.of(Framing.ID, framed(id)))
                .isInstanceOf(Refusal.class);

    // Each is asked for with the subject, and without.
    IntStream.of(1, 1, 2, 1).forEach(ask);
    assertThat(server.getAllServeEvents()).hasSize(2 * 2);
    IntStream.of(3, 2).forEach(ask);
    assertThat(server.getAllServeEvents()).hasSize(2 * 4);

    server.stubFor(any(anyUrl()).willReturn(schema(OURS)));
    now.set(WriterSchemas.UNKNOWN_FOR.toNanos() + 1);
    assertThat(schemas.of(Framing.ID, framed(2))).isNotNull();
  }

  @Test
  void anOutageIsWaitedOut() {
    set("retry-for", "1 min");
    server.stubFor(
        any(anyUrl())
            .inScenario("s")
            .whenScenarioStateIs(STARTED)
            .willSetStateTo("cut")
            .willReturn(error(503, 50003)));
    server.stubFor(
        any(anyUrl())
            .inScenario("s")
            .whenScenarioStateIs("cut")
            .willSetStateTo("up")
            .willReturn(aResponse().withFault(Fault.MALFORMED_RESPONSE_CHUNK)));
    server.stubFor(
        any(anyUrl()).inScenario("s").whenScenarioStateIs("up").willReturn(schema(OURS)));

    assertThat(decode(1).cleanFrame().number()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({
    "503, is out of service",
    "404, check tracklet.schema-registry.url",
    "200, with HTTP 200",
    "302, with HTTP 302",
    "403, rights",
    "401, wants a login"
  })
  void noOtherAnswerMakesADeadLetter(int status, String words) {
    server.stubFor(any(anyUrl()).willReturn(aResponse().withStatus(status).withBody("<html>")));

    assertThatThrownBy(() -> decode(1))
        .isInstanceOf(ServiceUnusable.class)
        .hasMessageContaining(words);
  }

  @Test
  void aLoginIsSentAndNeverShown() {
    server.stubFor(any(anyUrl()).willReturn(error(401, 401)));
    server.stubFor(
        get(urlPathEqualTo("/schemas/ids/1")).withBasicAuth("me", SECRET).willReturn(schema(OURS)));
    set("username", "me");
    set("password", SECRET);
    assertThat(decode(1).cleanFrame().number()).isEqualTo(7);

    assertThatThrownBy(() -> decode(2))
        .hasMessageContaining("refused the login")
        .hasMessageNotContaining(SECRET)
        .hasNoCause();
    set("url", "http://me:" + SECRET + "@127.0.0.1:" + server.port());
    assertThatThrownBy(() -> decode(1))
        .hasMessageContaining("a login goes in")
        .hasMessageNotContaining(SECRET)
        .hasNoCause();
  }

  @Test
  void tlsTrustsWhatTheTrustStoreHolds() throws Exception {
    server.stubFor(any(anyUrl()).willReturn(schema(OURS)));
    set("url", "https://127.0.0.1:" + server.httpsPort());
    assertThatThrownBy(() -> decode(1)).hasMessageContaining("not trusted");

    Path keys = folder.resolve("keys.p12");
    byte[] certificate =
        KeyStore.getInstance(keys.toFile(), SECRET.toCharArray()).getCertificate("a").getEncoded();
    String pem =
        "-----BEGIN CERTIFICATE-----\n"
            + Base64.getMimeEncoder().encodeToString(certificate)
            + "\n-----END CERTIFICATE-----\n";
    set("truststore", Files.writeString(folder.resolve("ca.pem"), pem).toString());
    assertThat(decode(1).cleanFrame().number()).isEqualTo(7);

    set("truststore", keys.toString());
    set("truststore-password", SECRET);
    assertThat(decode(1).cleanFrame().number()).isEqualTo(7);
    set("truststore-password", "another");
    assertThatThrownBy(() -> decode(1)).hasMessageContaining("password was incorrect");
  }

  @Test
  void outputIsRegisteredOnceUnderItsTopicsName() throws Exception {
    server.stubFor(
        post("/subjects/in-value/versions")
            .withHeader("Content-Type", equalTo("application/vnd.schemaregistry.v1+json"))
            .withRequestBody(matchingJsonPath("$.schema", equalTo(shipped())))
            .willReturn(jsonResponse(Map.of("id", 258), 200)));
    Encoder<Frame> encoder = InstantiationUtil.clone(encoder());

    assertThat(encoder.encode(FRAME)).startsWith(0, 0, 0, 1, 2).endsWith(DATUM);
    assertThat(encoder.encode(FRAME)).hasSize(5 + DATUM.length);
    assertThat(server.findAll(postRequestedFor(urlPathEqualTo("/subjects/in-value/versions"))))
        .hasSize(1);
  }

  @Test
  void aReadOnlyRegistryServesIfItHasTheShippedSchemaOrThatOfTheFirstRelease() throws Exception {
    server.stubFor(post("/subjects/in-value/versions").willReturn(error(422, 42205)));
    server.stubFor(post("/subjects/in-value").willReturn(error(404, 40403)));
    assertThatThrownBy(encoder()::prepare).hasMessageContainingAll("in-value", "register that");

    List<String> texts = List.of(OURS, shipped());
    for (int id = 0; id < texts.size(); id++) {
      server.stubFor(
          post("/subjects/in-value")
              .withRequestBody(matchingJsonPath("$.schema", equalTo(texts.get(id))))
              .willReturn(jsonResponse(Map.of("id", id + 7), 200)));
      assertThat(encoder().encode(FRAME)).startsWith(0, 0, 0, 0, id + 7);
    }
  }

  @Test
  void aContextIsNamedByTheAddressAndTheInputsSubject() {
    set("url", "http://127.0.0.1:" + server.port() + "/contexts/.north");
    config.setString("tracklet.topics.detections", "in");
    server.stubFor(get("/contexts/.north/schemas/ids/1?subject=in-value").willReturn(schema(OURS)));

    assertThat(decode(1).cleanFrame().number()).isEqualTo(7);
  }

  @Test
  void aBearerTokenIsSentAndNeverShown() {
    server.stubFor(any(anyUrl()).willReturn(error(401, 401)));
    server.stubFor(
        any(anyUrl())
            .withHeader("Authorization", equalTo("Bearer " + SECRET))
            .willReturn(schema(OURS)));
    set("token", SECRET + "\n");
    assertThat(decode(1).cleanFrame().number()).isEqualTo(7);

    for (String wrong : List.of(SECRET + "-old", SECRET + "\r\nHost: other")) {
      set("token", wrong);
      assertThatThrownBy(() -> decode(1))
          .hasMessageContaining("tracklet.schema-registry.token")
          .hasMessageNotContaining(SECRET);
    }
  }

  @ParameterizedTest
  @CsvSource({"409, 409, is not compatible", "422, 42201, as invalid"})
  void aRefusedSchemaGetsOneSentence(int status, int code, String words) {
    server.stubFor(any(anyUrl()).willReturn(error(status, code)));

    assertThatThrownBy(encoder()::prepare)
        .hasMessageContainingAll("in-value", words)
        .hasMessageNotContaining("\n");
  }

  private static String shipped() throws IOException {
    Path file =
        Path.of(System.getProperty("tracklet.root"), "schemas/src/main/avro/detections.avsc");
    return new Schema.Parser().parse(file.toFile()).toString();
  }

  private Encoder<Frame> encoder() {
    return new TopicEncoders(TopicFormat.AVRO_CONFLUENT, RegistryOptions.registry(config))
        .frames("in");
  }

  private Decoded decode(int id) {
    return Decoded.of(InputOptions.decoder(config), framed(id));
  }

  private void set(String name, String value) {
    config.setString("tracklet.schema-registry." + name, value);
  }

  private static byte[] framed(int id) {
    return ByteBuffer.allocate(5 + DATUM.length).put((byte) 0).putInt(id).put(DATUM).array();
  }

  private static ResponseDefinitionBuilder schema(String text) {
    return jsonResponse(Map.of("schema", text), 200);
  }

  private static ResponseDefinitionBuilder error(int status, int code) {
    return jsonResponse(Map.of("error_code", code, "message", "two\nlines"), status);
  }
}
