<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.cardwire</groupId>
    <artifactId>cardwire-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>cardwire-benchmarks</artifactId>
  <name>Cardwire :: Benchmarks</name>
  <description>Measurements of the built program; benchmarks/run runs them</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-bdx118</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-idgetter</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-chipdrive</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-outbox</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-test-support</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec</artifactId>
      <version>4.1.133.Final</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
