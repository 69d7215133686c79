package io.tracklet.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracklet.cli.support.Failures;
import io.tracklet.cli.support.FolderLock;
import io.tracklet.formats.internal.text.UserMistake;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** Apache Kafka in this process: one node that is broker and KRaft controller, on loopback. */
public final class LocalBroker implements AutoCloseable {
  /** Asks for any port that is free. */
  public static final int FREE_PORT = 0;

  static final List<String> TOPICS =
      List.of(
          "detections",
          "tracks",
          "track-events",
          "identities",
          "place-events",
          "counts",
          "dead-letters");
  static final int PARTITIONS = 4;

  private static final String HOST = "127.0.0.1";
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  /** Twice the job's default limit, so that the job and not the broker refuses a large record. */
  private static final int MESSAGE_BYTES = 16 << 20;

  private final KafkaRaftServer server;
  private final FolderLock lock;
  private final int port;
  private final int adminPort;

  private LocalBroker(KafkaRaftServer server, FolderLock lock, int port, int adminPort) {
    this.server = server;
    this.lock = lock;
    this.port = port;
    this.adminPort = adminPort;
  }

  public static LocalBroker start(Path folder, int port) throws Exception {
    return start(folder, port, Map.of());
  }

  /**
   * Starts a broker on the folder's data, and returns once it has Tracklet's topics.
   *
   * @param extra broker properties. Clients use the listener named CLIENT, so SASL is a matter of
   *     {@code listener.security.protocol.map} and {@code listener.name.client.*}; the listeners
   *     INTERNAL and CONTROLLER must stay PLAINTEXT.
   */
  public static LocalBroker start(Path folder, int port, Map<String, String> extra)
      throws Exception {
    Ports ports = Ports.choose(port);
    Path data = folder.toAbsolutePath().resolve("kafka-logs");
    KafkaConfig config = config(data, ports, extra);
    FolderLock lock = FolderLock.take(folder, "broker");
    LocalBroker broker = null;
    try {
      formatOnce(data);
      KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
      broker = new LocalBroker(server, lock, ports.client(), ports.internal());
      server.startup();
      broker.createTopics(TOPICS);
      return broker;
    } catch (Exception e) {
      (broker == null ? lock : broker).close();
      throw e;
    }
  }

  public int port() {
    return port;
  }

  /** The address for clients, as HOST:PORT. */
  public String bootstrap() {
    return address(port);
  }

  /** An address that needs no login, whatever the settings ask of clients. */
  public String internalBootstrap() {
    return address(adminPort);
  }

  /** Creates those of the topics that do not exist yet. */
  public void createTopics(Collection<String> names)
      throws ExecutionException, InterruptedException {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", internalBootstrap()))) {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing =
          names.stream()
              .filter(name -> !existing.contains(name))
              .map(name -> new NewTopic(name, PARTITIONS, (short) 1))
              .toList();
      admin.createTopics(missing).all().get();
      // The controller answers before the broker has heard of the new topics.
      while (!admin.listTopics().names().get().containsAll(names)) {
        Thread.sleep(20);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      server.shutdown();
      server.awaitShutdown();
    }
  }

  private static void formatOnce(Path data) throws Exception {
    if (!Files.exists(data.resolve("meta.properties"))) {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName(CONTROLLER)
          .addDirectory(data.toString())
          .setMetadataLogDirectory(data.toString())
          .run();
    }
  }

  private static KafkaConfig config(Path data, Ports ports, Map<String, String> extra) {
    if (data.toString().contains(",")) {
      throw new UserMistake("Kafka cannot use " + data + ", because its path has a comma in it.");
    }
    String brokerListeners =
        "CLIENT://" + address(ports.client()) + ",INTERNAL://" + address(ports.internal());
    Properties settings = new Properties();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", String.valueOf(NODE));
    settings.put("log.dirs", data.toString());
    settings.put("listeners", brokerListeners + ",CONTROLLER://" + address(ports.controller()));
    settings.put("advertised.listeners", brokerListeners);
    settings.put(
        "listener.security.protocol.map",
        "CLIENT:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "INTERNAL");
    settings.put("controller.listener.names", CONTROLLER);
    settings.put("controller.quorum.voters", NODE + "@" + address(ports.controller()));
    settings.put("message.max.bytes", String.valueOf(MESSAGE_BYTES));
    settings.put("num.partitions", String.valueOf(PARTITIONS));

    // One node holds one copy of everything, and has nobody to wait for.
    for (String key :
        List.of(
            "offsets.topic.replication.factor",
            "offsets.topic.num.partitions",
            "transaction.state.log.replication.factor",
            "transaction.state.log.min.isr",
            "transaction.state.log.num.partitions",
            "share.coordinator.state.topic.replication.factor",
            "share.coordinator.state.topic.min.isr",
            "num.network.threads")) {
      settings.put(key, "1");
    }
    settings.put("group.initial.rebalance.delay.ms", "0");
    settings.put("broker.heartbeat.interval.ms", "500");
    settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
    settings.putAll(extra);
    try {
      return KafkaConfig.fromProps(settings, false);
    } catch (ConfigException | IllegalArgumentException e) {
      throw new UserMistake("The broker's settings are wrong: " + Failures.describe(e), e);
    }
  }

  private static String address(int port) {
    return HOST + ":" + port;
  }

  private record Ports(int client, int internal, int controller) {
    /** Holds all three at once, so that they differ. */
    static Ports choose(int wanted) throws IOException {
      try (ServerSocket client = bind(wanted);
          ServerSocket internal = bind(FREE_PORT);
          ServerSocket controller = bind(FREE_PORT)) {
        return new Ports(client.getLocalPort(), internal.getLocalPort(), controller.getLocalPort());
      }
    }

    private static ServerSocket bind(int port) throws IOException {
      ServerSocket socket = new ServerSocket();
      try {
        socket.bind(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port));
        return socket;
      } catch (BindException e) {
        socket.close();
        throw new UserMistake(
            "Cannot listen on port " + port + " (" + e.getMessage() + "); choose another --port.",
            e);
      }
    }
  }
}
