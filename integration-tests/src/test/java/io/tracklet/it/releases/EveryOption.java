package io.tracklet.it.releases;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracklet.formats.internal.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** The configuration for the next release's folder. A new option needs a line here. */
final class EveryOption {
  static final String YAML =
      """
      # Every option, with a value that is not its default. No job is run with it.
      tracklet:
        kafka:
          bootstrap-servers: 127.0.0.1:19092,127.0.0.1:29092
          group-id: shop
          delivery: at-least-once
          start-from: latest
          transaction-prefix: shop-1
          take-over: shop-0
          transaction-naming: incrementing
          message-size: 2 mb
          startup-check: false
          properties:
            linger.ms: 7
        topics:
          detections: shop.detections
          tracks: shop.tracks
          events: shop.events
          dead-letters: shop.dead-letters
          identities: shop.identities
          place-events: shop.place-events
          counts: shop.counts
        output.format: avro-confluent
        schema-registry:
          url: https://127.0.0.1:18081
          username: shop
          password: not-a-secret
          truststore: registry.p12
          truststore-password: not-one-either
          retry-for: 20 s
        input:
          format: json
          timestamp-unit: microseconds
          image-size: 1920x1080
          box: xyxy
          embedding: float16
          fields:
            camera: /meta/source
            frame: /meta/number
            timestamp: taken
            detections: /result/found
            box: where
            score: /kind/certainty
            label: /kind/title
            embedding: vector
        limits:
          record-size: 4 mb
          depth: 16
          detections: 900
          dimensions: 512
          name-length: 64
          megapixels: 12
        vision:
          model: osnet.onnx
          channels: bgr
          mean: 0.5, 0.4, 0.3
          deviation: 0.2, 0.3, 0.4
          threads: 2
          batch-size: 8
        counts.window: 15min
        idle-timeout: 90 s
        state-cache: 16 mb
        metrics.per-camera: true
        tracker:
          algorithm: botsort-reid
          fps: 25
          clock: frames
          reorder-buffer: 4 frames
          max-jump: 10s
          high-score: 0.55
          low-score: 0.15
          start-score: 0.75
          start-overlap: 0.6
          labels: vote
          first-limit: 0.85
          second-limit: 0.45
          tentative-limit: 0.65
          min-iou: 0.35
          momentum-weight: 0.25
          momentum-span: 200ms
          mahalanobis-gate: 13.3
          motion-weight: 0.02
          appearance-gate: 0.4
          gallery-size: 50
          appearance-inertia: 0.8
          duplicate-iou: 0.9
          position-noise: 0.04
          velocity-noise: 0.01
          score-noise: 5
          camera-motion: estimate
          lens: [652, 650, 1024, 1020, 0.01, 0, 0, 0]
          undistort: pinhole
          rim-noise: 1.5
          coast: 500ms
          max-speed: 2.5
          recovery-radius: 0.5
          upright: false
          lost-after: 2
          confirm-hits: 4
          warm-up: 2
          lost-buffer: 45 frames
          max-misses: 40
          max-tracks: 500
          report-tentative: true
          report-streak: 1
          report-box: detected
          report-hidden: 2 frames
          report-covered: 100ms
          look-ahead: 1s
          floor: [0.005, 0, 0, 0, 0.005, 0, 0, 0, 1]
          lines: ["entrance (400 900, 1500 880)"]
          zones: ["queue (1500 200 420 880)", "till (0 300, 380 250, 420 1080)"]
          loiter-after: 2min
          anchor: centre
          counts-window: 5min
        cameras:
          "gate-*":
            algorithm: sort
            fps: 5
          gate-?:
            fps: 10
          gate-7:
            fps: 15
        sites:
          shop:
            cameras: [hall, till, store room]
            tolerance: 40ms
            max-delay: 8s
            max-waiting: 32 mb
            overlaps:
              - hall (1500 200 420 880) = till (0 300, 380 250, 420 1080, 0 1080)
            exits:
              - hall (0 400 250 680) <-> store room (1700 300 220 780) in 3s to 10s
              - till (0 0 200 700) -> hall (900 0 200 700) in 1s to 4s
            floor-error: 0.3
            appearance-gate: 0.45
            memory: 60s
            max-tracks: 2000
            lines: ["checkout (0 1, 6 1)"]
            zones: ["aisle 3 (2 0, 4 0, 4 9, 2 9)"]
            loiter-after: 10min
            counts-window: 1h
      """;

  private EveryOption() {}

  static void assertCompleteIn(Release release) throws IOException {
    List<String> set =
        ConfigFile.load(release.everyOption()).keySet().stream()
            .map(key -> key.replace(".sites.shop.", ".sites.NAME."))
            .map(key -> key.replaceFirst("(\\.kafka\\.properties)\\..*", "$1"))
            .toList();
    assertThat(Files.readAllLines(release.listing(Surface.OPTIONS)))
        .filteredOn(line -> !line.contains(" = ") && !set.contains(line))
        // It cannot be set together with a user.
        .filteredOn(line -> !line.equals("tracklet.schema-registry.token"))
        .as("the options that EveryOption lacks")
        .isEmpty();
  }
}
