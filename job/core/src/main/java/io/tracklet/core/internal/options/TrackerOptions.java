package io.tracklet.core.internal.options;

import static io.tracklet.core.internal.options.Option.choice;
import static io.tracklet.core.internal.options.Option.count;
import static io.tracklet.core.internal.options.Option.flag;
import static io.tracklet.core.internal.options.Option.fraction;
import static io.tracklet.core.internal.options.Option.number;
import static io.tracklet.core.internal.options.Option.span;

import io.tracklet.core.internal.appearance.Gallery;
import io.tracklet.core.internal.optics.Lens;
import java.util.List;
import java.util.Optional;

/** The options of the parts that the algorithms share. An algorithm's preset changes defaults. */
public final class TrackerOptions {
  private TrackerOptions() {}

  public static final Option<Double> FPS =
      number(
          "fps",
          "30",
          0.001,
          10_000,
          "The frame rate of cameras whose records give none. Unless it is set, their timestamps tell it.");

  public static final Option<String> CLOCK =
      choice(
          "clock",
          "auto",
          List.of("auto", "timestamps", "frames"),
          "What tells the time between records. With auto, it is the timestamps where they can be believed, and else the frame numbers and the frame rate.");

  public static final Option<Span> REORDER_BUFFER =
      span(
          "reorder-buffer",
          "0 frames",
          "How many frames may wait for a missing earlier one, 1,000 at most. Raising it mends"
              + " worse disorder, and delays the output after each frame that is never sent.");

  public static final Option<Span> MAX_JUMP =
      span(
          "max-jump",
          "30s",
          "How far a frame number may go back, or ahead of its timestamp, before that means a"
              + " restart of the camera rather than a late frame or a gap.");

  public static final Option<Double> HIGH_SCORE =
      fraction("high-score", "0.6", "Detections above this score are high, and matched first.");

  public static final Option<Double> LOW_SCORE =
      fraction(
          "low-score",
          "0.1",
          "Detections up to this score are ignored, unless high. For ocsort, a value below high-score adds ByteTrack's second stage.");

  public static final Option<Double> START_SCORE =
      fraction(
          "start-score",
          "0.7",
          "The least score at which an unmatched high detection starts a track. Raising it gives"
              + " fewer false tracks and later starts.");

  public static final Option<String> LABELS =
      choice(
          "labels",
          "separate",
          List.of("separate", "vote"),
          "With separate, a track matches its own label alone. With vote it matches any, and"
              + " reports the score-weighted majority.");

  public static final Option<Double> FIRST_LIMIT =
      fraction(
          "first-limit",
          "0.9",
          "The highest cost of a match with a high detection. Raising it follows faster objects"
              + " and risks more switches.");

  public static final Option<Double> SECOND_LIMIT =
      fraction(
          "second-limit", "0.5", "The highest cost (1 - IoU) of a match with a low detection.");

  public static final Option<Double> TENTATIVE_LIMIT =
      fraction(
          "tentative-limit",
          "0.7",
          "The highest cost of a match with a tentative track, and in deepsort's IoU stage.");

  public static final Option<Double> MIN_IOU =
      fraction(
          "min-iou",
          "0.3",
          "The least IoU of a match in sort and ocsort, and of one by appearance in botsort-reid.");

  public static final Option<Double> MOMENTUM_WEIGHT =
      fraction(
          "momentum-weight",
          "0.2",
          "How much ocsort prefers a detection that lies the way a track is going.");

  public static final Option<Span> MOMENTUM_SPAN =
      span(
          "momentum-span",
          "3 frames",
          "The time over which ocsort takes a direction, 100 frames at most. Raising it evens out jitter, and sees turns later.");

  public static final Option<Double> MAHALANOBIS_GATE =
      number(
          "mahalanobis-gate",
          "9.4877",
          0.001,
          1000,
          "The greatest squared Mahalanobis distance of a match in deepsort's cascade. The default is the 95% quantile of χ² with four degrees of freedom.");

  public static final Option<Double> MOTION_WEIGHT =
      fraction(
          "motion-weight",
          "0",
          "λ, the share of motion in deepsort's cost; the rest is appearance.");

  public static final Option<Double> APPEARANCE_GATE =
      number(
          "appearance-gate",
          "0.2",
          0,
          2,
          "The greatest cosine distance of a match by appearance. Raising it recovers more tracks, and confuses more objects.");

  public static final Option<Integer> GALLERY_SIZE =
      count(
          "gallery-size",
          "100",
          1,
          Gallery.MOST_EMBEDDINGS,
          "How many embeddings a track keeps, where it keeps several. State and time grow with it.");

  public static final Option<Double> APPEARANCE_INERTIA =
      fraction(
          "appearance-inertia",
          "0.9",
          "The weight of the past in a track's average embedding. Raising it resists bad crops, and follows changes later.");

  public static final Option<Double> DUPLICATE_IOU =
      fraction(
          "duplicate-iou",
          "0.85",
          "Where a live and a lost track overlap by more than this, the shorter-lived one ends.");

  public static final Option<Double> POSITION_NOISE =
      number(
          "position-noise",
          "0.05",
          0.0001,
          10,
          "The deviation of a box's position and size, as a share of its size.");

  public static final Option<Double> VELOCITY_NOISE =
      number(
          "velocity-noise",
          "0.00625",
          0.0001,
          10,
          "The deviation of a box's velocity in a frame, as a share of its size. Raising it"
              + " follows turns sooner and smooths less.");

  public static final Option<String> CAMERA_MOTION =
      choice(
          "camera-motion",
          "warp",
          List.of("off", "warp", "estimate"),
          "With warp, tracks move with the record's warp, in the algorithms that can do so. With estimate, a record without one gets it from its image.");

  public static final Option<Optional<Lens>> LENS =
      Option.numbers(
          "lens",
          Lens.ALLOWED,
          Lens::of,
          "The camera's fisheye lens, in OpenCV's model. A replay reads it from lens.json.");

  public static final Option<String> UNDISTORT =
      choice(
          "undistort",
          "off",
          List.of("off", "pinhole", "stereographic"),
          "With a lens, the projection in which IoU is measured.");

  public static final Option<Double> RIM_NOISE =
      number(
          "rim-noise",
          "0",
          0,
          100,
          "With a lens, the process noise grows by this many times itself from the image's centre to its corner.");

  public static final Option<Span> COAST =
      span(
          "coast",
          "0 frames",
          "The time in which a missed track's velocity halves; with 0 it keeps its velocity. Lowering it suits objects that stop where they are hidden.");

  public static final Option<Double> MAX_SPEED =
      number(
          "max-speed",
          "1.5",
          0,
          1000,
          "How fast a hidden object can move and still be recovered, in its own sizes a second.");

  public static final Option<Double> RECOVERY_RADIUS =
      number(
          "recovery-radius",
          "0",
          0,
          1000,
          "Without embeddings, how near to where it was last seen a track is recovered by tracklet and bytetrack-plus, in its own sizes. In tracklet it grows with a track's life, and is a quarter of this at 20s. Use 0 where strangers pass the same spots.");

  public static final Option<Boolean> UPRIGHT =
      flag(
          "upright",
          "true",
          "Whether tracklet follows a box's lower edge, as the sign of its distance, and expects most motion to be sideways. Switch it off for a view from above; with a lens it is off.");

  public static final Option<Double> SCORE_NOISE =
      number(
          "score-noise",
          "0",
          0,
          1000,
          "How much less the filter trusts a detection with a low score s: its deviation goes with 1 + this × (1 - s). In tracklet, s is on the camera's learned scale.");

  public static final Option<Double> START_OVERLAP =
      fraction(
          "start-overlap",
          "1",
          "A detection starts no track if its IoU with a tracked one of its label is above this. Lowering it gives fewer doubles, and later starts in a crowd.");

  public static final Option<Span> REPORT_COVERED =
      span(
          "report-covered",
          "0 frames",
          "As report-hidden, but only while half of the track's box is behind a tracked detection. A look-ahead that is as long takes its place.");

  public static final Option<Integer> LOST_AFTER =
      count("lost-after", "1", 1, 1000, "The misses in a row after which a track is lost.");

  public static final Option<Integer> CONFIRM_HITS =
      count(
          "confirm-hits",
          "2",
          1,
          1000,
          "The detections in a row, counting the first, that confirm a tentative track.");

  public static final Option<Integer> WARM_UP =
      count(
          "warm-up",
          "1",
          0,
          1000,
          "In this many first records of a camera, tracks are confirmed and reported at once.");

  public static final Option<Span> LOST_BUFFER =
      span(
          "lost-buffer",
          "1s",
          "How long a track lives without a detection. Raising it bridges longer occlusions, and"
              + " risks handing an id to a newcomer.");

  public static final Option<Integer> MAX_MISSES =
      count(
          "max-misses",
          "1000000",
          0,
          1_000_000,
          "How many records in a row may lack a track before it ends, even within lost-buffer.");

  public static final Option<Integer> MAX_TRACKS =
      count(
          "max-tracks",
          "10000",
          1,
          100_000,
          "The most tracks that a camera keeps; those with the fewest detections are pruned.");

  public static final Option<Boolean> REPORT_TENTATIVE =
      flag("report-tentative", "false", "Whether tracks are reported before they are confirmed.");

  public static final Option<Integer> REPORT_STREAK =
      count(
          "report-streak",
          "0",
          0,
          1000,
          "How many matches in a row a track needs to be reported, after its start and after each miss.");

  public static final Option<String> REPORT_BOX =
      choice(
          "report-box",
          "filtered",
          List.of("filtered", "detected"),
          "Whether an observed track has its filter's box or its detection's.");

  public static final Option<Span> REPORT_HIDDEN =
      span(
          "report-hidden",
          "0 frames",
          "How long a track without a detection is still reported, as PREDICTED.");

  public static final Option<Span> LOOK_AHEAD =
      span(
          "look-ahead",
          "0 frames",
          "How long tracks and events are held back, 1,000 records at most. Gaps that close in that time are filled with INTERPOLATED boxes.");

  public static final List<Option<?>> ALL =
      List.of(
          FPS,
          CLOCK,
          REORDER_BUFFER,
          MAX_JUMP,
          HIGH_SCORE,
          LOW_SCORE,
          START_SCORE,
          START_OVERLAP,
          LABELS,
          FIRST_LIMIT,
          SECOND_LIMIT,
          TENTATIVE_LIMIT,
          MIN_IOU,
          MOMENTUM_WEIGHT,
          MOMENTUM_SPAN,
          MAHALANOBIS_GATE,
          MOTION_WEIGHT,
          APPEARANCE_GATE,
          GALLERY_SIZE,
          APPEARANCE_INERTIA,
          DUPLICATE_IOU,
          POSITION_NOISE,
          VELOCITY_NOISE,
          SCORE_NOISE,
          CAMERA_MOTION,
          LENS,
          UNDISTORT,
          RIM_NOISE,
          COAST,
          MAX_SPEED,
          RECOVERY_RADIUS,
          UPRIGHT,
          LOST_AFTER,
          CONFIRM_HITS,
          WARM_UP,
          LOST_BUFFER,
          MAX_MISSES,
          MAX_TRACKS,
          REPORT_TENTATIVE,
          REPORT_STREAK,
          REPORT_BOX,
          REPORT_HIDDEN,
          REPORT_COVERED,
          LOOK_AHEAD);

  /** Whether a track may match a detection of another label. */
  public static boolean mixesLabels(Options options) {
    return options.get(LABELS).equals("vote");
  }

  /** Whether tracks move with the camera. */
  public static boolean followsCamera(Options options) {
    return !options.get(CAMERA_MOTION).equals("off");
  }
}
