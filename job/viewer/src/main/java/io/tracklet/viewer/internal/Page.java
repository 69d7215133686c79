package io.tracklet.viewer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.viewer.internal.Sequences.Size;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One HTML file that holds its style and its script. It holds its data too, or asks its server. */
public final class Page {
  private static final List<String> SCRIPTS =
      List.of(
          "paint",
          "camera",
          "stage",
          "floor",
          "timeline",
          "places",
          "flaws",
          "homography",
          "sketch",
          "editor",
          "player",
          "live",
          "controls");
  static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Page() {}

  /** Replaces the file. */
  public static void write(
      Recording recording, Sequences sequences, Plan plan, Path file, Consumer<String> warnings)
      throws IOException {
    String html = html(data(recording, sequences, plan, warnings), "'none'");
    Path draft = file.resolveSibling(".view-" + ProcessHandle.current().pid() + ".incomplete");
    try {
      Files.writeString(draft, html, StandardOpenOption.CREATE_NEW);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static String live() throws IOException {
    return html("null", "'self'");
  }

  private static String data(
      Recording recording, Sequences sequences, Plan plan, Consumer<String> warnings)
      throws IOException {
    List<Reel> reels = recording.reels();
    List<Backdrops> backdrops = new ArrayList<>();
    for (Reel reel : reels) {
      backdrops.add(
          new Backdrops(
              sequences.find(reel.camera(), "img1"),
              reel.frames(),
              recording.countsFromZero(reel)));
    }
    int stride = stride(backdrops);
    if (stride > 1) {
      warnings.accept(
          "A page holds %d images, so it shows one in %d; --camera, --from and --to choose fewer frames."
              .formatted(Backdrops.MOST_PICTURES, stride));
    }
    StringWriter json = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(json)) {
      out.writeStartArray();
      for (int i = 0; i < reels.size(); i++) {
        String camera = reels.get(i).camera();
        Size stated = sequences.size(camera);
        out.writeStartObject();
        new CameraData(
                reels.get(i), plan.hasFloor(camera) ? plan.floor(camera) : sequences.floor(camera))
            .writeFields(out);
        List<PlaceEvent> ofSite = recording.passagesOfSite(plan.siteOf(reels.get(i)));
        new PlaceData(
                reels.get(i), plan, Tally.of(reels.get(i).passages()), Tally.of(ofSite), ofSite)
            .writeFields(out);
        out.writeBooleanField(
            "lens", plan.hasLens(camera) || sequences.find(camera, "lens.json") != null);
        out.writeObjectField("size", stated == null ? backdrops.get(i).size() : stated);
        out.writeObjectField("pictures", backdrops.get(i).every(stride));
        out.writeEndObject();
      }
      out.writeEndArray();
    }
    // Without a <, no text can end the element that holds the data.
    return json.toString().replace("<", "\\u003c");
  }

  private static int stride(List<Backdrops> all) {
    return IntStream.iterate(1, n -> n + 1)
        .filter(
            n ->
                all.stream().mapToInt(own -> (own.count() + n - 1) / n).sum()
                    <= Backdrops.MOST_PICTURES)
        .findFirst()
        .orElseThrow();
  }

  private static String html(String data, String dataSource) throws IOException {
    String style = resource("page.css");
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource(name + ".js"));
    }
    String policy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; connect-src %s; style-src %s; script-src %s"
            .formatted(dataSource, hash(style), hash(script.toString()));
    // The data goes in last, so that nothing in it is taken for a slot.
    return resource("page.html")
        .replace("{{policy}}", policy)
        .replace("{{style}}", style)
        .replace("{{script}}", script)
        .replace("{{data}}", data);
  }

  /** With LF, since that is what a browser hashes. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String source) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
