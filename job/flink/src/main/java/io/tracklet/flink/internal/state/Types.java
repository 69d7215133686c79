package io.tracklet.flink.internal.state;

import io.tracklet.core.internal.camera.Shelves;
import io.tracklet.core.internal.lookahead.Held;
import io.tracklet.core.internal.merge.Arrival;
import io.tracklet.core.internal.places.Ledger;
import io.tracklet.core.internal.site.People;
import io.tracklet.core.internal.site.View;
import io.tracklet.core.internal.storage.InputFormats;
import io.tracklet.core.internal.storage.OutputFormats;
import io.tracklet.core.internal.storage.PlaceFormats;
import io.tracklet.core.model.Count;
import io.tracklet.core.model.DeadLetter;
import io.tracklet.core.model.Frame;
import io.tracklet.core.model.IdentifiedFrame;
import io.tracklet.core.model.PlaceEvent;
import io.tracklet.core.model.Reading;
import io.tracklet.core.model.TrackEvent;
import io.tracklet.core.model.TrackedFrame;
import java.util.List;
import java.util.Optional;

/** Every type that the job stores, or sends from task to task. */
public final class Types {
  public static final FormatType<Reading> READING =
      FormatType.immutable(Reading.class, InputFormats.READING);
  public static final FormatType<Frame> FRAME =
      FormatType.immutable(Frame.class, InputFormats.FRAME);
  public static final FormatType<DeadLetter> DEAD_LETTER =
      FormatType.immutable(DeadLetter.class, InputFormats.DEAD_LETTER);
  public static final FormatType<TrackedFrame> TRACKS =
      FormatType.immutable(TrackedFrame.class, OutputFormats.TRACKS);
  public static final FormatType<TrackEvent> EVENT =
      FormatType.immutable(TrackEvent.class, OutputFormats.EVENT);
  static final FormatType<HeardCamera> CAMERA =
      FormatType.mutable(HeardCamera.class, HeardCamera.FORMAT);

  static final FormatType<float[]> EMBEDDING =
      FormatType.immutable(float[].class, Shelves.EMBEDDING);
  static final FormatType<Held> HELD = FormatType.immutable(Held.class, Held.FORMAT);
  static final FormatType<byte[]> PICTURE = FormatType.immutable(byte[].class, Shelves.PICTURE);

  public static final FormatType<View> VIEW = FormatType.immutable(View.class, View.FORMAT);
  public static final FormatType<Arrival> ARRIVAL =
      FormatType.immutable(Arrival.class, Arrival.FORMAT);
  public static final FormatType<HeardSite> SITE =
      FormatType.mutable(HeardSite.class, HeardSite.FORMAT);
  public static final FormatType<People> PEOPLE = FormatType.mutable(People.class, People.FORMAT);
  public static final FormatType<IdentifiedFrame> IDENTITIES =
      FormatType.immutable(IdentifiedFrame.class, OutputFormats.IDENTITIES);

  public static final FormatType<Ledger> LEDGER = FormatType.mutable(Ledger.class, Ledger.FORMAT);
  public static final FormatType<PlaceEvent> PLACE_EVENT =
      FormatType.immutable(PlaceEvent.class, PlaceFormats.EVENT);
  public static final FormatType<Count> COUNT =
      FormatType.immutable(Count.class, PlaceFormats.COUNT);

  private static final List<FormatType<?>> ALL =
      List.of(
          READING,
          FRAME,
          DEAD_LETTER,
          TRACKS,
          EVENT,
          CAMERA,
          EMBEDDING,
          HELD,
          PICTURE,
          VIEW,
          ARRIVAL,
          SITE,
          PEOPLE,
          IDENTITIES,
          LEDGER,
          PLACE_EVENT,
          COUNT);

  private Types() {}

  static Optional<FormatType<?>> named(String name) {
    return ALL.stream().filter(type -> type.format().name().equals(name)).findAny();
  }
}
