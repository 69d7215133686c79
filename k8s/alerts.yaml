# Alerts, for the Prometheus operator. docs/operations.md tells what to do about each.
# They select the live job by its name, and so leave out a replay or a trial on the same cluster.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: tracklet
spec:
  groups:
    - name: tracklet
      rules:
        - alert: TrackletDown
          expr: |
            absent(flink_taskmanager_job_task_operator_tracklet_frames{app="tracklet", job_name=~"[Tt]racklet"})
          for: 3m
          labels:
            severity: critical
          annotations:
            summary: No task of the job is running.

        - alert: TrackletNoCheckpoints
          expr: |
            sum(increase(flink_jobmanager_job_numberOfCompletedCheckpoints{app="tracklet", job_name=~"[Tt]racklet"}[3m])) == 0
          for: 2m
          labels:
            severity: critical
          annotations:
            summary: No checkpoint completes, so consumers see no output.

        - alert: TrackletInputLost
          # It fires for an hour. increase() would miss a loss from before the first scrape.
          expr: |
            (flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet", reason="RECORDS_LOST"} > 0)
            unless (
              flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet", reason="RECORDS_LOST"}
              == flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet", reason="RECORDS_LOST"} offset 1h
            )
          labels:
            severity: critical
          annotations:
            summary: Kafka no longer had detections that the job was to read.

        - alert: TrackletOutputLost
          expr: |
            (flink_taskmanager_job_task_operator_tracklet_lostCommits{app="tracklet", job_name=~"[Tt]racklet"} > 0)
            unless (
              flink_taskmanager_job_task_operator_tracklet_lostCommits{app="tracklet", job_name=~"[Tt]racklet"}
              == flink_taskmanager_job_task_operator_tracklet_lostCommits{app="tracklet", job_name=~"[Tt]racklet"} offset 1h
            )
          labels:
            severity: critical
          annotations:
            summary: Kafka aborted output that a checkpoint covers.

        - alert: TrackletRecordsCut
          expr: |
            (flink_taskmanager_job_task_operator_tracklet_cutRecords{app="tracklet", job_name=~"[Tt]racklet"} > 0)
            unless (
              flink_taskmanager_job_task_operator_tracklet_cutRecords{app="tracklet", job_name=~"[Tt]racklet"}
              == flink_taskmanager_job_task_operator_tracklet_cutRecords{app="tracklet", job_name=~"[Tt]racklet"} offset 1h
            )
          labels:
            severity: warning
          annotations:
            summary: Records were too large for their topic, and were cut.

        - alert: TrackletSiteLate
          expr: |
            (flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet", reason="SITE_LATE"} > 0)
            unless (
              flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet", reason="SITE_LATE"}
              == flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet", reason="SITE_LATE"} offset 1h
            )
          labels:
            severity: warning
          annotations:
            summary: A camera's frames came too late for its site, so global ids may be wrong.

        - alert: TrackletRestarting
          expr: |
            sum(increase(flink_jobmanager_job_numRestarts{app="tracklet", job_name=~"[Tt]racklet"}[15m])) > 3
          for: 1m
          labels:
            severity: warning
          annotations:
            summary: The job restarted more than three times in 15 minutes.

        - alert: TrackletBacklog
          # The 1000 keeps it quiet when next to nothing is sent.
          expr: |
            sum(flink_taskmanager_job_task_operator_pendingRecords{app="tracklet", job_name=~"[Tt]racklet"})
            > 1000 + 60 * sum(rate(flink_taskmanager_job_task_operator_tracklet_frames{app="tracklet", job_name=~"[Tt]racklet"}[5m]))
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: More than a minute's work waits in Kafka.

        - alert: TrackletNoFrames
          expr: |
            sum(rate(flink_taskmanager_job_task_operator_tracklet_frames{app="tracklet", job_name=~"[Tt]racklet"}[5m])) == 0
          for: 5m
          labels:
            severity: warning
          annotations:
            summary: The job runs, and tracks no frames.

        - alert: TrackletCaptureLag
          # A subtask without frames keeps its last quantiles, so it is left out.
          expr: |
            max(
              flink_taskmanager_job_task_operator_tracklet_captureLagMillis{app="tracklet", job_name=~"[Tt]racklet", quantile="0.5"}
              and ignoring (quantile)
              rate(flink_taskmanager_job_task_operator_tracklet_frames{app="tracklet", job_name=~"[Tt]racklet"}[5m]) > 0
            ) > 30000
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: Frames are tracked more than 30 seconds after their capture.

        - alert: TrackletDeadLetters
          expr: |
            sum by (reason) (rate(flink_taskmanager_job_task_operator_tracklet_reason_deadLetters{app="tracklet", job_name=~"[Tt]racklet"}[5m]))
            > 0.01 * scalar(sum(rate(flink_taskmanager_job_task_operator_tracklet_frames{app="tracklet", job_name=~"[Tt]racklet"}[5m])))
          for: 10m
          labels:
            severity: warning
          annotations:
            summary: There is more than one {{ $labels.reason }} dead letter in 100 frames.
