<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tracklet</groupId>
    <artifactId>tracklet-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tracklet-vision</artifactId>
  <description>Embeddings and camera motion, from images</description>

  <dependencies>
    <dependency>
      <groupId>io.tracklet</groupId>
      <artifactId>tracklet-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <version>${onnxruntime.version}</version>
    </dependency>
    <dependency>
      <groupId>org.boofcv</groupId>
      <artifactId>boofcv-feature</artifactId>
      <version>${boofcv.version}</version>
      <!-- Corners and optical flow use none of these, but for the EJML that the core brings. -->
      <exclusions>
        <exclusion>
          <groupId>org.boofcv</groupId>
          <artifactId>boofcv-geo</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ejml</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <!-- Under the LGPL, so it must stay out of the job jar. -->
        <exclusion>
          <groupId>net.sf.trove4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.tracklet</groupId>
      <artifactId>tracklet-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
