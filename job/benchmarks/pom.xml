<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tracklet</groupId>
    <artifactId>tracklet-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tracklet-benchmarks</artifactId>
  <description>Benchmarks</description>

  <properties>
    <benchmark.phase>none</benchmark.phase>
    <!-- As the launcher sets them. -->
    <launcher.compiler>-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000</launcher.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tracklet</groupId>
      <artifactId>tracklet-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>${benchmark.phase}</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <commandlineArgs>-Xms4g -Xmx4g -XX:+AlwaysPreTouch ${launcher.compiler} --add-modules=jdk.incubator.vector --add-opens=java.base/java.util=ALL-UNNAMED "-Dtracklet.data=${tracklet.data}" -classpath %classpath ${benchmark}</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs JMH, with the arguments in -Djmh="...". -->
    <profile>
      <id>jmh</id>
      <properties>
        <jmh/>
        <benchmark>org.openjdk.jmh.Main -foe true ${jmh}</benchmark>
        <benchmark.phase>verify</benchmark.phase>
      </properties>
    </profile>
    <profile>
      <id>core-ratios</id>
      <properties>
        <benchmark>io.tracklet.benchmarks.CoreRatios</benchmark>
        <benchmark.phase>verify</benchmark.phase>
      </properties>
    </profile>
    <!-- Compares with the release 0.1.0, unpacked where -Dbaseline says. It takes -Dparts too. -->
    <profile>
      <id>release-ratios</id>
      <properties>
        <parts/>
        <benchmark>-Dbaseline=${baseline} -Dlauncher=${project.basedir}/../../tracklet io.tracklet.benchmarks.ReleaseRatios ${parts}</benchmark>
        <benchmark.phase>verify</benchmark.phase>
      </properties>
    </profile>
    <!-- Runs the parts in -Dparts="...", or all. -->
    <profile>
      <id>job-ratios</id>
      <properties>
        <parts/>
        <benchmark>io.tracklet.benchmarks.JobRatios ${parts}</benchmark>
        <benchmark.phase>verify</benchmark.phase>
      </properties>
    </profile>
  </profiles>
</project>
