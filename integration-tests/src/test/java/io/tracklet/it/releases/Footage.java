package io.tracklet.it.releases;

import io.tracklet.core.Tracker;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.lab.internal.simulation.Scene;
import io.tracklet.lab.internal.simulation.SceneSettings;
import io.tracklet.lab.internal.simulation.SitePlan;
import io.tracklet.lab.internal.simulation.SiteScene;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import javax.imageio.ImageIO;

/** Simulated cameras, cut in two at a moment when the job holds every kind of state. */
final class Footage {
  /** How many of a camera's records come before the savepoint. */
  static final int CUT = 45;

  private static final int FRAMES = 80;
  private static final SceneSettings SCENE =
      SceneSettings.DEFAULT.withFrames(FRAMES).withObjects(5).withDimensions(8);
  private static final Detections NOTHING = Detections.builder().build();
  private static final int MIDDLE = 960;
  private static final int SHRINK = 10;

  final List<Frame> before = new ArrayList<>();
  final List<Frame> after = new ArrayList<>();
  final SortedMap<String, String> settings = new TreeMap<>();

  Footage() throws IOException {
    settings.put("tracklet.tracker.reorder-buffer", "3 frames");
    settings.put("tracklet.tracker.look-ahead", "5 frames");
    // However slowly a test runs, no camera is to count as idle or silent.
    settings.put("tracklet.idle-timeout", "1h");
    Tracker.algorithms().forEach(this::addHiding);
    addVoting();
    addRestarting();
    addShaking();
    addSite("hall", SitePlan.CALIBRATED);
    addSite("yard", SitePlan.OVERLAP);
    settings.put("tracklet.cameras.hall-2.algorithm", "bytetrack-plus");
    addExit();
    addPlaces();
  }

  /** A camera that is not in the footage. It goes idle before that starts. */
  static List<Frame> resting() {
    return new Scene("resting", SCENE.withFrames(20)).frames();
  }

  /** Someone has left one camera's sight at the cut, and has not reached the other's. */
  private void addExit() {
    settings.put("tracklet.sites.lane.cameras", "lane-1, lane-2");
    settings.put(
        "tracklet.sites.lane.exits", "lane-1 (0 0 900 900) -> lane-2 (0 0 900 900) in 500ms to 5s");
    settings.put("tracklet.sites.lane.max-delay", "1h");
    addWalker("lane-1", number -> number < 20);
    addWalker("lane-2", number -> number > CUT + 5);
  }

  private void addWalker(String camera, IntPredicate isSeen) {
    List<Frame> frames = new ArrayList<>();
    for (int number = 0; number < FRAMES; number++) {
      Detections walker = Detections.builder().add(100 + 3 * number, 200, 40, 90, 0.9f).build();
      frames.add(
          Frame.builder(camera, number, number * 1000L / 30)
              .detections(isSeen.test(number) ? walker : NOTHING)
              .build());
    }
    add(frames, CUT);
  }

  /** Visits and windows are open at the cut. */
  private void addPlaces() {
    settings.put("tracklet.counts.window", "1s");
    settings.put("tracklet.tracker.lines", "middle (960 0, 960 1080)");
    settings.put("tracklet.tracker.zones", "left (0 0 900 1080)");
    settings.put("tracklet.tracker.loiter-after", "2s");
    settings.put("tracklet.sites.hall.lines", "across (10 0, 10 20)");
    settings.put("tracklet.sites.hall.zones", "west (0 0 10 20)");
  }

  /** Half of the picture is hidden at the cut, so tracks are lost before it and found after. */
  private void addHiding(String algorithm) {
    settings.put("tracklet.cameras." + algorithm + ".algorithm", algorithm);
    List<Frame> frames = new ArrayList<>();
    for (Frame frame : new Scene(algorithm, SCENE.withObjects(7).withPan(true)).frames()) {
      Detections all = frame.detections();
      boolean clear = frames.size() < CUT - 6 || frames.size() > CUT + 1;
      frames.add(with(frame, copy(all, i -> clear || all.left(i) > MIDDLE, 1, "person")));
    }
    addWithOneWaiting(frames);
  }

  /** The cars turn into trucks, and the votes from before the cut decide when that shows. */
  private void addVoting() {
    settings.put("tracklet.cameras.voting.labels", "vote");
    addWithOneWaiting(
        new Scene("voting", SCENE.withDimensions(0))
            .frames().stream()
                .map(frame -> labelled(frame, frame.number() < 30 ? "car" : "truck"))
                .toList());
  }

  /** The last record before the cut is a jump, which the next one must bear out. */
  private void addRestarting() {
    List<Frame> frames = new ArrayList<>();
    for (Frame frame : new Scene("restarting", SCENE.withDimensions(0)).frames()) {
      long number = frame.number() + (frames.size() < CUT - 1 ? 0 : 100_000);
      frames.add(renamed(frame, frame.camera(), number));
    }
    add(frames, CUT);
  }

  /** Its warps come from small pictures, which it sends around the cut. */
  private void addShaking() throws IOException {
    settings.put("tracklet.cameras.shaking.algorithm", "botsort");
    settings.put("tracklet.cameras.shaking.camera-motion", "estimate");
    List<Frame> frames = new ArrayList<>();
    for (Frame frame : new Scene("shaking", SCENE.withDimensions(0)).frames()) {
      Frame small = with(frame, copy(frame.detections(), i -> true, SHRINK, "person"));
      boolean near = Math.abs(frames.size() - CUT) <= 3;
      frames.add(small.toBuilder().image(near ? picture(frames.size() % 2) : null).build());
    }
    addWithOneWaiting(frames);
  }

  /**
   * The first camera is behind at the cut, so the others' views wait for it. It also starts blind,
   * or a site that had forgotten everybody would give out the same global ids again.
   */
  private void addSite(String site, SitePlan plan) {
    SiteScene scene = new SiteScene(plan, SCENE.withObjects(10));
    for (Map.Entry<String, String> setting : scene.configuration(site).entrySet()) {
      settings.put(
          setting.getKey().replace("hall", site), setting.getValue().replace("hall", site));
    }
    settings.put("tracklet.sites." + site + ".max-delay", "1h");
    for (String camera : scene.cameras()) {
      boolean first = camera.equals(scene.cameras().get(0));
      List<Frame> frames =
          scene.frames(camera).stream()
              .map(frame -> first && frame.number() < 10 ? with(frame, NOTHING) : frame)
              .map(frame -> renamed(frame, camera.replace("hall", site), frame.number()))
              .toList();
      int cut = first ? CUT - 12 : CUT;
      add(frames, cut * frames.size() / FRAMES);
    }
  }

  private void addWithOneWaiting(List<Frame> frames) {
    List<Frame> swapped = new ArrayList<>(frames);
    Collections.swap(swapped, CUT - 1, CUT);
    add(swapped, CUT);
  }

  private void add(List<Frame> frames, int cut) {
    before.addAll(frames.subList(0, cut));
    after.addAll(frames.subList(cut, frames.size()));
  }

  /** Random grey tiles, moved to the side. */
  static byte[] picture(int shift) throws IOException {
    int[] tiles = new Random(1).ints(32 * 32, 0, 256).toArray();
    BufferedImage image =
        new BufferedImage(1920 / SHRINK, 1080 / SHRINK, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        image.getRaster().setSample(x, y, 0, tiles[y / 8 * 32 + (x + shift) / 8]);
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return png.toByteArray();
  }

  private static Frame labelled(Frame frame, String label) {
    return with(frame, copy(frame.detections(), i -> true, 1, label));
  }

  private static Frame with(Frame frame, Detections detections) {
    return frame.toBuilder().detections(detections).build();
  }

  private static Frame renamed(Frame frame, String camera, long number) {
    return Frame.builder(camera, number, frame.timestamp())
        .fps(frame.fps())
        .detections(frame.detections())
        .build();
  }

  private static Detections copy(Detections all, IntPredicate keep, int shrink, String label) {
    Detections.Builder some = Detections.builder();
    for (int i = 0; i < all.size(); i++) {
      if (keep.test(i)) {
        some.add(
                all.left(i) / shrink,
                all.top(i) / shrink,
                all.width(i) / shrink,
                all.height(i) / shrink,
                all.score(i))
            .label(label)
            .embedding(all.embedding(i));
      }
    }
    return some.build();
  }
}
