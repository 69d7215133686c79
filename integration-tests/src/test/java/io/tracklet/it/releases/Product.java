package io.tracklet.it.releases;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tracklet.core.internal.algorithms.Algorithms;
import io.tracklet.core.internal.options.Option;
import io.tracklet.flink.internal.start.JobConfig;
import io.tracklet.formats.internal.config.Sites;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import org.apache.flink.configuration.ConfigOption;

/** Today's classes and options. */
final class Product {
  static final String TRACKER = "tracklet.tracker.";

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("io.tracklet.core", "io.tracklet.flink", "io.tracklet.schemas");

  private Product() {}

  static List<Class<?>> classesIn(Set<String> packages) {
    return CLASSES.stream()
        .filter(type -> packages.contains(type.getPackageName()))
        .<Class<?>>map(JavaClass::reflect)
        .toList();
  }

  static List<ConfigOption<?>> jobOptions() {
    return JobConfig.OPTIONS.stream().filter(option -> !option.key().startsWith(TRACKER)).toList();
  }

  static List<Option<?>> trackerOptions() {
    return Algorithms.OPTIONS;
  }

  /** The list is not public, as nothing else outside its package needs it. */
  static List<Option<?>> siteOptions() {
    try {
      Field all = Sites.class.getDeclaredField("OPTIONS");
      all.setAccessible(true);
      return ((List<?>) all.get(null)).stream().<Option<?>>map(Option.class::cast).toList();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The sites' options have moved", e);
    }
  }
}
