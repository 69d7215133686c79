package io.tracklet.core.internal.algorithms;

import io.tracklet.core.internal.options.Option;
import io.tracklet.core.internal.options.Options;
import io.tracklet.core.internal.options.TrackerOptions;
import io.tracklet.core.internal.places.PlaceOptions;
import io.tracklet.core.internal.site.Floor;
import java.util.List;
import java.util.stream.Stream;

/** The list of algorithms. To add one, write its file and add its preset here. */
public final class Algorithms {
  /** The first is the default. */
  public static final List<Preset> PRESETS =
      List.of(
          Tracklet.PRESET,
          Sort.PRESET,
          DeepSort.PRESET,
          ByteTrack.PRESET,
          OcSort.PRESET,
          BotSort.PRESET,
          BotSortReid.PRESET,
          ByteTrackPlus.PRESET);

  public static final Option<String> ALGORITHM =
      Option.choice(
          "algorithm",
          PRESETS.get(0).name(),
          names(),
          "The tracker. Changing it across a savepoint ends the open tracks; ids go on.");

  /** Every option of every tracker. */
  public static final List<Option<?>> OPTIONS =
      Stream.of(
              List.<Option<?>>of(ALGORITHM),
              TrackerOptions.ALL,
              List.<Option<?>>of(Floor.OPTION),
              PlaceOptions.OF_CAMERA)
          .flatMap(List::stream)
          .toList();

  private Algorithms() {}

  public static List<String> names() {
    return PRESETS.stream().map(Preset::name).toList();
  }

  /** The preset that the options choose. */
  public static Preset chosenBy(Options options) {
    return PRESETS.get(names().indexOf(options.get(ALGORITHM)));
  }
}
