package io.tracklet.formats.internal.files.ultralytics;

import io.tracklet.core.model.Detections;
import io.tracklet.formats.internal.files.Chain;
import io.tracklet.formats.internal.files.FileFormat;
import io.tracklet.formats.internal.files.FileNames;
import io.tracklet.formats.internal.files.Input;
import io.tracklet.formats.internal.files.Part;
import io.tracklet.formats.internal.files.ReadSettings;
import io.tracklet.formats.internal.files.Readings;
import io.tracklet.formats.internal.files.table.Clock;
import io.tracklet.formats.internal.files.ultralytics.LabelFile.Verdict;
import io.tracklet.formats.internal.text.BadFileException;
import io.tracklet.formats.internal.text.BadRowException;
import io.tracklet.formats.internal.text.Locations;
import io.tracklet.formats.internal.text.Row;
import io.tracklet.formats.internal.text.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** A folder with a file for each frame of each video, known by the files' names and rows. */
public final class UltralyticsFormat implements FileFormat {
  private static final Pattern NAME =
      Pattern.compile("(?is)(?![._])(.*?)[_-]?(?<!\\d)(\\d{1,18})\\.txt(\\.gz)?");

  @Override
  public Set<String> extensions() {
    return Set.of();
  }

  /** Refuses a label file, which MOTChallenge text would else take. */
  @Override
  public @Nullable Input ofFile(Path file, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    if (FileNames.extension(file).equals("txt") && LabelFile.judge(file) == Verdict.LABELS) {
      throw new BadFileException(
          file,
          "its second column is no id, so it is not MOTChallenge text; for Ultralytics or KITTI labels,"
              + " give the folder that holds each frame as <video>_<frame>.txt");
    }
    return null;
  }

  @Override
  public @Nullable Input ofFolder(Path folder, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    List<Path> children =
        Locations.list(folder).stream().filter(child -> !FileNames.isHidden(child)).toList();
    List<Video> videos = new ArrayList<>();
    Set<String> skipped = new TreeSet<>(children.stream().map(Path::getName).toList());
    for (Map.Entry<String, List<Path>> group : byVideo(children).entrySet()) {
      Path sample = firstWithLabels(group.getValue());
      if (sample != null) {
        String camera = group.getKey().isEmpty() ? runName(folder) : group.getKey();
        videos.add(video(camera, group.getValue(), settings));
        check(sample, settings, warnings);
        group.getValue().forEach(file -> skipped.remove(file.getName()));
        if (group.getValue().size() == 1) {
          warnings.accept(Locations.show(sample) + ": it is its video's only frame");
        }
      }
    }
    if (videos.isEmpty()) {
      return null;
    }
    Labels labels = new Labels(folder, videos, settings);
    if (labels.cameras().size() < videos.size()) {
      throw new BadFileException(folder, "two videos are camera \"" + runName(folder) + "\"");
    }
    if (!skipped.isEmpty()) {
      warnings.accept(
          Locations.show(Locations.child(folder, skipped.iterator().next()))
              + (skipped.size() > 1 ? " and " + (skipped.size() - 1) + " more beside it" : "")
              + ": skipped, since the folder holds Ultralytics labels");
    }
    return labels;
  }

  private static Map<String, List<Path>> byVideo(List<Path> children) {
    Map<String, List<Path>> groups = new TreeMap<>();
    for (Path child : children) {
      Matcher name = NAME.matcher(child.getName());
      if (name.matches()) {
        groups.computeIfAbsent(name.group(1), video -> new ArrayList<>()).add(child);
      }
    }
    groups.values().forEach(files -> files.sort(FileNames::compare));
    return groups;
  }

  /** Null if a file in another format comes first, or none tells. */
  private static @Nullable Path firstWithLabels(List<Path> files) throws IOException {
    for (Path file : files) {
      Verdict verdict = LabelFile.judge(file);
      if (verdict != Verdict.UNDECIDED) {
        return verdict == Verdict.LABELS ? file : null;
      }
    }
    return null;
  }

  /** Numbered images give files without a video's name, in a folder that is always "labels". */
  private static String runName(Path folder) {
    Path run = folder.getParent();
    return folder.getName().equals("labels") && run != null && !run.getName().isEmpty()
        ? run.getName()
        : folder.getName();
  }

  private static Video video(String camera, List<Path> files, ReadSettings settings)
      throws BadFileException {
    settings.checkCameraName(camera, files.get(0));
    Clock clock = new Clock(settings.startTime(), settings.fps(camera));
    Video video = new Video(camera, new TreeMap<>());
    for (Path file : files) {
      long frame = Long.parseLong(NAME.matcher(file.getName()).replaceFirst("$2"));
      String other = video.files().put(frame, file.getName());
      if (other != null) {
        throw new BadFileException(file, other + " is frame " + frame + " too; remove one");
      } else if (!clock.reaches(frame)) {
        throw new BadFileException(file, "frame " + frame + " would be after the year 9999");
      }
    }
    return video;
  }

  /** Refuses a video whose sample has no readable row, since its other files will be the same. */
  private static void check(Path sample, ReadSettings settings, Consumer<String> warnings)
      throws IOException {
    BadFileException first = null;
    try (Table table = LabelFile.open(sample)) {
      for (Row row = table.next(); row != null; row = table.next()) {
        try {
          LabelFile.addTo(Detections.builder(1), row, settings.imageSize());
          if (!LabelFile.hasScore(row)) {
            warnings.accept(
                row.source().place() + ": there is no conf, so every score is 1; set save_conf");
          }
          return;
        } catch (BadRowException e) {
          if (first == null) {
            first = new BadFileException(sample, row.source().line(), e.getMessage());
          }
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }

  private record Labels(Path path, List<Video> videos, ReadSettings settings) implements Input {
    @Override
    public Set<String> cameras() {
      return videos.stream().map(Video::camera).collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public long bytes() {
      return parts(0).stream().mapToLong(OneVideo::bytes).sum();
    }

    @Override
    public List<OneVideo> parts(long bytes) {
      return videos.stream().map(video -> new OneVideo(path, video, settings)).toList();
    }

    @Override
    public Readings open() {
      return new Chain(parts(0));
    }
  }

  private record OneVideo(Path path, Video video, ReadSettings settings) implements Part {
    @Override
    public long bytes() {
      return video.files().size() * VideoReadings.BYTES_A_FILE;
    }

    @Override
    public Readings open() {
      return new VideoReadings(path, video, settings);
    }
  }
}
