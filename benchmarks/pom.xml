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
      <artifactId>camel-pcsc</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-outbox</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-relay</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-test-support</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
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

  <profiles>
    <!-- Kafka's broker, which the benchmark "backlog" starts in a process of its own. -->
    <profile>
      <id>kafka</id>
      <properties>
        <kafka.version>4.1.2</kafka.version>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.apache.kafka</groupId>
          <artifactId>kafka_2.13</artifactId>
          <version>${kafka.version}</version>
          <scope>runtime</scope>
        </dependency>
        <dependency>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-api</artifactId>
          <version>${slf4j.version}</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
