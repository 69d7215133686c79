package io.tracklet.viewer.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracklet.core.internal.input.Unnumbered;
import io.tracklet.core.internal.optics.Point;
import io.tracklet.core.internal.site.FloorPositions;
import io.tracklet.core.model.Box;
import io.tracklet.core.model.Detections;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.IdentifiedFrame.Identity;
import io.tracklet.core.model.TrackedBox;
import io.tracklet.core.model.TrackedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a camera's tracks for camera.js. Columns of numbers are little-endian, in base64. Ids and
 * frame numbers are text, since JavaScript would round them.
 */
final class CameraData {
  /** In milliseconds; it stands in where the timestamps do not advance. */
  private static final double USUAL_STEP = 1000.0 / 30;

  private record Sighting(long frame, long timestamp, long id) {}

  private final Reel reel;
  private final Lives lives;
  private final FloorPositions floor;
  private final Map<Sighting, Identity> identities = new HashMap<>();

  CameraData(Reel reel, FloorPositions floor) {
    this.reel = reel;
    this.floor = floor;
    lives = new Lives(reel);
    for (IdentifiedFrame frame : reel.identities()) {
      for (Identity track : frame.tracks()) {
        identities.put(new Sighting(frame.frame(), frame.timestamp(), track.id()), track);
      }
    }
  }

  void writeFields(JsonGenerator out) throws IOException {
    out.writeStringField("name", reel.camera());
    out.writeStringField("site", reel.site());
    out.writeObjectField("tracks", lives.tracks());
    out.writeObjectField("events", lives.events());
    out.writeBooleanField("derived", reel.events().isEmpty());
    writeFrames(out);
    writeBoxes(out);
    writeLooseDetections(out);
    writeFlaws(out);
  }

  private void writeFrames(JsonGenerator out) throws IOException {
    List<TrackedFrame> frames = reel.frames();
    ByteBuffer times = column(8 * frames.size());
    ByteBuffer starts = column(4 * frames.size() + 4).putInt(0);
    // Far beyond any date, a double could not count milliseconds.
    double time = frames.get(0).timestamp() % (1L << 46);
    int boxes = 0;
    for (int at = 0; at < frames.size(); at++) {
      if (at > 0) {
        long step = frames.get(at).timestamp() - frames.get(at - 1).timestamp();
        time += step > 0 && step < 1L << 40 ? step : USUAL_STEP;
      }
      boxes += frames.get(at).tracks().size();
      times.putDouble(time);
      starts.putInt(boxes);
    }
    out.writeObjectField("frames", frames.stream().map(f -> Long.toString(f.frame())).toList());
    write(out, "times", times);
    write(out, "starts", starts);
  }

  private void writeBoxes(JsonGenerator out) throws IOException {
    int count = reel.frames().stream().mapToInt(frame -> frame.tracks().size()).sum();
    ByteBuffer boxes = column(16 * count);
    ByteBuffer spots = column(8 * count);
    ByteBuffer trackOf = column(4 * count);
    ByteBuffer idOf = column(4 * count);
    ByteBuffer kindOf = column(count);
    Map<Long, Integer> ids = new LinkedHashMap<>();
    boolean placed = false;
    for (TrackedFrame frame : reel.frames()) {
      for (TrackedBox track : frame.tracks()) {
        Identity who = identities.get(new Sighting(frame.frame(), frame.timestamp(), track.id()));
        Box box = track.box();
        Point place = who == null ? null : place(who, box);
        placed |= place != null;
        boxes.putFloat(box.left()).putFloat(box.top()).putFloat(box.width()).putFloat(box.height());
        spots.putFloat(place == null ? Float.NaN : (float) place.x());
        spots.putFloat(place == null ? Float.NaN : (float) place.y());
        trackOf.putInt(lives.number(track.id()));
        idOf.putInt(
            ids.computeIfAbsent(who == null ? track.id() : who.globalId(), id -> ids.size()));
        kindOf.put(code(track.kind()));
      }
    }
    out.writeObjectField("ids", ids.keySet().stream().map(String::valueOf).toList());
    write(out, "boxes", boxes);
    write(out, "spots", placed ? spots : column(0));
    write(out, "trackOf", trackOf);
    write(out, "idOf", idOf);
    write(out, "kindOf", kindOf);
  }

  /** Those that no track took: left, top, width, height and score. */
  private void writeLooseDetections(JsonGenerator out) throws IOException {
    Map<Long, List<Frame>> byTime =
        reel.detections().stream().collect(Collectors.groupingBy(Frame::timestamp));
    ByteBuffer loose =
        column(20 * reel.detections().stream().mapToInt(frame -> frame.detections().size()).sum());
    ByteBuffer starts = column(4 * reel.frames().size() + 4).putInt(0);
    for (TrackedFrame frame : reel.frames()) {
      Detections sent =
          takeDetections(byTime.getOrDefault(frame.timestamp(), List.of()), frame.frame());
      Set<Integer> taken =
          frame.tracks().stream().map(TrackedBox::detection).collect(Collectors.toSet());
      for (int i = 0; i < sent.size(); i++) {
        if (!taken.contains(i) && !sent.isPlaceholder(i)) {
          loose
              .putFloat(sent.left(i))
              .putFloat(sent.top(i))
              .putFloat(sent.width(i))
              .putFloat(sent.height(i))
              .putFloat(sent.score(i));
        }
      }
      starts.putInt(loose.position() / 20);
    }
    write(out, "loose", loose);
    write(out, "looseStarts", starts);
  }

  private static Detections takeDetections(List<Frame> ofOneTime, long number) {
    for (int i = 0; i < ofOneTime.size(); i++) {
      if (ofOneTime.get(i).number() == number || Unnumbered.is(ofOneTime.get(i).number())) {
        return ofOneTime.remove(i).detections();
      }
    }
    return Detections.NONE;
  }

  private void writeFlaws(JsonGenerator out) throws IOException {
    FrameIndex index = new FrameIndex(reel.frames());
    out.writeArrayFieldStart("flaws");
    for (Flaw flaw : reel.flaws()) {
      Box box = flaw.box();
      int at = index.of(flaw.frame(), 0, 0).orElseThrow();
      out.writeObject(
          List.of(at, flaw.kind(), flaw.words(), box.left(), box.top(), box.width(), box.height()));
    }
    out.writeEndArray();
  }

  private @Nullable Point place(Identity who, Box box) {
    Float x = who.x();
    Float y = who.y();
    return x == null || y == null ? floor.of(box) : new Point(x, y);
  }

  private static byte code(TrackedBox.Kind kind) {
    return switch (kind) {
      case OBSERVED -> 0;
      case PREDICTED -> 1;
      case INTERPOLATED -> 2;
    };
  }

  private static void write(JsonGenerator out, String name, ByteBuffer column) throws IOException {
    out.writeFieldName(name);
    out.writeBinary(column.array(), column.arrayOffset(), column.position());
  }

  private static ByteBuffer column(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
