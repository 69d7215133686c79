# A Flink cluster that runs this job. Merge it into the cluster's conf/config.yaml: memory and
# metrics are read when a process starts, so the job's --config comes too late for them.
# Change the brokers and the bucket. For Kubernetes, see k8s/flink-deployment.yaml.

tracklet.kafka.bootstrap-servers: kafka:9092
# Jobs that share a Kafka cluster must differ in it, since it also starts the transactional ids.
tracklet.kafka.group-id: tracklet

# A starting point; docs/performance.md tells how to size them.
jobmanager.memory.process.size: 2g
taskmanager.memory.process.size: 4g
taskmanager.numberOfTaskSlots: 2
parallelism.default: 2
# Savepoints depend on it, so it cannot change after the first run.
pipeline.max-parallelism: 120

# The Vector API compares embeddings faster, and gives the same bits.
env.java.opts.taskmanager: --add-modules=jdk.incubator.vector

# State is on local disk, and a checkpoint uploads only the files that are new.
state.backend.type: rocksdb
execution.checkpointing.incremental: true
# Heap for each subtask's active cameras; docs/performance.md tells how much they take.
tracklet.state-cache: 256 mb

# Consumers see output at each checkpoint. A shorter interval costs more requests to the bucket.
execution.checkpointing.interval: 5s
# The timeouts of all tolerated failures must pass well before a transaction's 14 minutes do.
execution.checkpointing.timeout: 2min
execution.checkpointing.tolerable-failed-checkpoints: 2
execution.checkpointing.dir: s3://bucket/tracklet/checkpoints
execution.checkpointing.savepoint-dir: s3://bucket/tracklet/savepoints
# The id counters are in the state, so a job that is cancelled by mistake must keep it.
execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION

# Bad data never fails the job. So a failure is an outage, and the job retries until that ends.
restart-strategy.type: exponential-delay
restart-strategy.exponential-delay.initial-backoff: 1s
restart-strategy.exponential-delay.max-backoff: 30s

# Each process on a host takes the first free port. It listens on every interface.
metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
metrics.reporter.prometheus.port: 9249-9259
