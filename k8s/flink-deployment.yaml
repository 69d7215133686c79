# The job, for the Flink Kubernetes operator 1.15. Change the image, the brokers and the bucket.
# flink-conf/production.yaml gives the reasons for the settings that it shares with this file.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: tracklet
spec:
  image: tracklet:0.2.0
  flinkVersion: v2_2
  # The operator's Helm chart makes this account.
  serviceAccount: flink

  job:
    jarURI: local:///opt/flink/usrlib/tracklet-job.jar
    parallelism: 2
    upgradeMode: savepoint

  jobManager:
    # One leads, and one stands by.
    replicas: 2
    resource:
      cpu: 1
      memory: 2048m
  taskManager:
    resource:
      cpu: 2
      memory: 4096m

  flinkConfiguration:
    tracklet.kafka.bootstrap-servers: kafka-kafka-bootstrap:9093

    # Kafka's clients read the login from the mounted Secret themselves. So the password is never
    # in Flink's configuration, which is kept in a config map.
    # They are one value, because the operator refuses a key that is the start of another.
    tracklet.kafka.properties: >-
      {security.protocol: SASL_SSL,
      sasl.mechanism: SCRAM-SHA-512,
      sasl.jaas.config: '${mounted:/etc/tracklet/kafka:sasl.jaas.config}',
      config.providers: mounted,
      config.providers.mounted.class: org.apache.kafka.common.config.provider.DirectoryConfigProvider,
      ssl.truststore.type: PEM,
      ssl.truststore.location: /etc/tracklet/kafka/ca.crt}

    # The alerts and the dashboard select the job by this name.
    pipeline.name: Tracklet

    taskmanager.numberOfTaskSlots: "2"
    pipeline.max-parallelism: "120"

    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector

    state.backend.type: rocksdb
    tracklet.state-cache: 256 mb
    execution.checkpointing.incremental: "true"
    execution.checkpointing.interval: 5s
    execution.checkpointing.timeout: 2min
    execution.checkpointing.tolerable-failed-checkpoints: "2"
    execution.checkpointing.dir: s3://bucket/tracklet/checkpoints
    execution.checkpointing.savepoint-dir: s3://bucket/tracklet/savepoints
    execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION
    # Deleting this resource would otherwise leave nothing to resume the id counters from.
    kubernetes.operator.job.savepoint-on-deletion: "true"

    high-availability.type: kubernetes
    high-availability.storageDir: s3://bucket/tracklet/ha

    restart-strategy.type: exponential-delay
    restart-strategy.exponential-delay.initial-backoff: 1s
    restart-strategy.exponential-delay.max-backoff: 30s

    # The job goes on with fewer task managers when the cluster has no room for all.
    jobmanager.scheduler: adaptive
    job.autoscaler.enabled: "true"
    job.autoscaler.utilization.target: "0.6"
    job.autoscaler.metrics.window: 10min
    job.autoscaler.catch-up.duration: 5min
    job.autoscaler.restart.time: 2min
    # As many as the detections topic has partitions.
    job.autoscaler.vertex.max-parallelism: "12"
    # Rescale through a savepoint. Scaling down in place restores a checkpoint, which can leave a
    # pooled transaction open and hold consumers up.
    kubernetes.operator.job.upgrade.inplace-scaling.enabled: "false"

    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"

  logConfiguration:
    log4j-console.properties: |
      rootLogger.level = INFO
      rootLogger.appenderRef.console.ref = console
      rootLogger.appenderRef.file.ref = file
      appender.console.name = console
      appender.console.type = Console
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d{ISO8601} %-5p %c - %m%n
      # Flink's web interface shows this file.
      appender.file.name = file
      appender.file.type = RollingFile
      appender.file.fileName = ${sys:log.file}
      appender.file.filePattern = ${sys:log.file}.%i
      appender.file.layout.type = PatternLayout
      appender.file.layout.pattern = %d{ISO8601} %-5p %c - %m%n
      appender.file.policy.type = SizeBasedTriggeringPolicy
      appender.file.policy.size = 20MB
      appender.file.strategy.type = DefaultRolloverStrategy
      appender.file.strategy.max = 2
      # Flink warns of a harmless name collision at each checkpoint.
      logger.metrics.name = org.apache.flink.metrics.MetricGroup
      logger.metrics.level = ERROR
      # These tell of every transaction, and of every client's settings.
      logger.kafka.name = org.apache.kafka
      logger.kafka.level = WARN
      logger.sink.name = org.apache.flink.connector.kafka.sink
      logger.sink.level = WARN
      # These tell of every checkpoint. Restores and failures still show.
      logger.source.name = org.apache.flink.runtime.source.coordinator.SourceCoordinator
      logger.source.level = WARN
      logger.s3.name = org.apache.flink.fs.s3.common.writer.S3Committer
      logger.s3.level = WARN
      logger.queue.name = org.apache.flink.runtime.checkpoint.CheckpointRequestDecider
      logger.queue.level = WARN
      logger.checkpoints.name = org.apache.flink.runtime.checkpoint.CheckpointCoordinator
      logger.checkpoints.level = INFO
      logger.checkpoints.filter.routine.type = RegexFilter
      logger.checkpoints.filter.routine.regex = (Triggering|Completed) checkpoint .*
      logger.checkpoints.filter.routine.onMatch = DENY
      logger.checkpoints.filter.routine.onMismatch = NEUTRAL

  podTemplate:
    spec:
      securityContext:
        runAsNonRoot: true
        # The flink group, which may then read the mounted Secret.
        fsGroup: 9999
      containers:
        - name: flink-main-container
          env:
            - name: ORT_DISABLE_TELEMETRY
              value: "1"
          ports:
            - name: metrics
              containerPort: 9249
          volumeMounts:
            - name: kafka
              mountPath: /etc/tracklet/kafka
              readOnly: true
      volumes:
        - name: kafka
          secret:
            secretName: tracklet-kafka
            defaultMode: 288 # 0440
