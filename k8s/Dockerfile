# In an unpacked release:              docker build -f k8s/Dockerfile -t tracklet:0.2.0 .
# In a checkout, after `mvn package`:  docker build -f k8s/Dockerfile -t tracklet:0.2.0 job/flink/target
FROM flink:2.2.1-java17

# Checkpoints and replays go to S3.
# For another store, take its plug-in from the same folder.
RUN mkdir /opt/flink/plugins/s3-fs-hadoop \
 && cp /opt/flink/opt/flink-s3-fs-hadoop-*.jar /opt/flink/plugins/s3-fs-hadoop/

# ONNX Runtime would report to Microsoft as it starts.
ENV ORT_DISABLE_TELEMETRY=1

COPY tracklet-job.jar /opt/flink/usrlib/tracklet-job.jar

# The image's flink user, by number, so that Kubernetes can tell that it is not root.
USER 9999:9999
