# The job's topics, for Strimzi's topic operator and a Kafka cluster named kafka.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: detections
  labels:
    strimzi.io/cluster: kafka
spec:
  # Adding partitions moves cameras between them, so start with enough.
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 259200000 # 3 days
    max.message.bytes: 9437184 # a little over tracklet.limits.record-size
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: tracks
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 259200000 # 3 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: track-events
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 604800000 # 7 days
---
# Needed only with a site.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: identities
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 259200000 # 3 days
---
# Needed only with a line or a zone.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: place-events
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 259200000 # 3 days
---
# Needed only with a line or a zone.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: counts
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 2592000000 # 30 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: dead-letters
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 3
  replicas: 3
  config:
    min.insync.replicas: 2
    retention.ms: 1209600000 # 14 days
