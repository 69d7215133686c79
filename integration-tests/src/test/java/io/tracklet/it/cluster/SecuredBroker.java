package io.tracklet.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.cli.kafka.LocalBroker;
import io.tracklet.it.harness.Patience;
import io.tracklet.it.harness.Topics;
import io.tracklet.it.harness.Tracklet;
import io.tracklet.it.operations.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;

/** A broker with TLS, SCRAM, OAuth and an authorizer. Tests feed it through its inner listener. */
final class SecuredBroker implements AutoCloseable {
  /** Kafka's clients and brokers fetch tokens and keys only from the addresses that it lists. */
  static final String ALLOWED_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

  private static final String USER = "tracklet";
  private static final String PASSWORD = "plum-4417";
  private static final String SECURITY = "org.apache.kafka.common.security.";
  private static final String CLIENT = "listener.name.client.";
  private static final Pattern RIGHT =
      Pattern.compile("(?m)^\\| `(\\w+)` \\| ([^|]+) \\| (always|with)\\b");

  private final Path folder;
  private final RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
  private final LocalBroker broker;
  private final Admin admin;

  SecuredBroker(Path folder) throws Exception {
    this.folder = Files.createDirectories(folder);
    key.setKeyId("test");
    String keys =
        "file:" + Files.writeString(folder.resolve("keys"), new JsonWebKeySet(key).toJson());
    System.setProperty(ALLOWED_URLS, keys);
    keytool("-genkeypair", "-keyalg", "RSA", "-dname", "CN=test", "-ext", "san=ip:" + Tools.HOST);
    keytool("-exportcert", "-rfc", "-file", folder.resolve("ca.crt").toString());
    Files.writeString(
        folder.resolve("sasl.jaas.config"),
        "%sscram.ScramLoginModule required username=\"%s\" password=\"%s\";"
            .formatted(SECURITY, USER, PASSWORD));

    Map<String, String> settings = new HashMap<>();
    settings.put(
        "listener.security.protocol.map",
        "CLIENT:SASL_SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put(
        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
    settings.put("super.users", "User:ANONYMOUS");
    settings.put("ssl.keystore.location", folder.resolve("keys.p12").toString());
    settings.put("ssl.keystore.password", PASSWORD);
    settings.put(CLIENT + "sasl.enabled.mechanisms", "SCRAM-SHA-512,OAUTHBEARER");
    settings.put(
        CLIENT + "scram-sha-512.sasl.jaas.config", SECURITY + "scram.ScramLoginModule required;");
    String oauth = CLIENT + "oauthbearer.sasl.";
    settings.put(oauth + "jaas.config", SECURITY + "oauthbearer.OAuthBearerLoginModule required;");
    settings.put(
        oauth + "server.callback.handler.class",
        SECURITY + "oauthbearer.OAuthBearerValidatorCallbackHandler");
    settings.put("sasl.oauthbearer.jwks.endpoint.url", keys);
    broker = LocalBroker.start(folder, LocalBroker.FREE_PORT, settings);
    admin = Admin.create(Map.of("bootstrap.servers", broker.internalBootstrap()));
    var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
    admin
        .alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(USER, scram, PASSWORD)))
        .all()
        .get();
  }

  Topics topics(String prefix) throws Exception {
    return Topics.create(broker, prefix).at(broker.internalBootstrap());
  }

  /** The job's settings: the topics, and the manifest's login with this folder for its Secret. */
  Map<String, String> settings(Topics topics) throws IOException {
    Map<String, String> settings = new HashMap<>();
    topics.options().stream()
        .map(flag -> flag.substring(2).split("=", 2))
        .forEach(setting -> settings.put(setting[0], setting[1]));
    settings.put("tracklet.kafka.bootstrap-servers", broker.bootstrap());
    String login = "tracklet.kafka.properties";
    settings.put(
        login,
        Shipped.deploymentSettings().get(login).replace("/etc/tracklet/kafka", folder.toString()));
    return settings;
  }

  String token() throws Exception {
    JwtClaims claims = new JwtClaims();
    claims.setSubject(USER);
    claims.setIssuedAtToNow();
    claims.setExpirationTimeMinutesInTheFuture(60);
    JsonWebSignature token = new JsonWebSignature();
    token.setPayload(claims.toJson());
    token.setKey(key.getPrivateKey());
    token.setKeyIdHeaderValue(key.getKeyId());
    token.setAlgorithmHeaderValue("RS256");
    return token.getCompactSerialization();
  }

  Path certificate() {
    return folder.resolve("ca.crt");
  }

  /** The rights that the manual says a job with default settings, a site and a place needs. */
  static List<AclBinding> documentedRights(Topics topics) throws IOException {
    List<AclBinding> rights = new ArrayList<>();
    String manual = Files.readString(Shipped.ROOT.resolve("docs/kafka.md"));
    for (var row : RIGHT.matcher(manual).results().toList()) {
      var entry =
          new AccessControlEntry(
              "User:" + USER, "*", AclOperation.fromString(row.group(1)), AclPermissionType.ALLOW);
      resources(row.group(2), topics)
          .forEach(resource -> rights.add(new AclBinding(resource, entry)));
    }
    return rights;
  }

  /** Gives the user these rights and no others. */
  void grant(List<AclBinding> rights) throws Exception {
    admin.deleteAcls(List.of(AclBindingFilter.ANY)).all().get();
    Patience.until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().isEmpty());
    admin.createAcls(rights).all().get();
    Patience.until(
        () -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(rights));
  }

  @Override
  public void close() throws IOException {
    System.clearProperty(ALLOWED_URLS);
    try (broker) {
      admin.close();
    }
  }

  private static Stream<ResourcePattern> resources(String words, Topics topics) {
    return switch (words) {
      case "the detections topic" -> topics(topics, Topics.DETECTIONS);
      case "each output topic" ->
          topics(
              topics,
              Topics.TRACKS,
              Topics.EVENTS,
              Topics.DEAD_LETTERS,
              Topics.IDENTITIES,
              Topics.PLACE_EVENTS,
              Topics.COUNTS);
      case "the group" ->
          Stream.of(new ResourcePattern(ResourceType.GROUP, topics.prefix(), PatternType.LITERAL));
      case "the transactional ids that start with the transaction prefix" ->
          Stream.of(
              new ResourcePattern(
                  ResourceType.TRANSACTIONAL_ID, topics.prefix(), PatternType.PREFIXED));
      default -> throw new AssertionError("The manual names an unknown resource: " + words);
    };
  }

  private static Stream<ResourcePattern> topics(Topics topics, String... roles) {
    return Stream.of(roles)
        .map(
            role ->
                new ResourcePattern(ResourceType.TOPIC, topics.name(role), PatternType.LITERAL));
  }

  private void keytool(String... words) throws Exception {
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    List<Object> store =
        List.of("-keystore", folder.resolve("keys.p12"), "-storepass", PASSWORD, "-alias", "a");
    try (Tracklet run = Tracklet.program(folder, Map.of(), keytool, List.of(words), store)) {
      assertThat(run.awaitExit().status()).as(run.text()).isZero();
    }
  }
}
