<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.cardwire</groupId>
    <artifactId>cardwire-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cardwire-acceptance-tests</artifactId>
  <name>Cardwire :: Acceptance tests</name>
  <description>The dependency rules, and the program tested from outside</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <app.target>${project.basedir}/../../quarkus-app/target</app.target>
    <cardwire.data>${project.basedir}/../../../shared/data</cardwire.data>
    <kafka.version>4.1.2</kafka.version>
    <!-- Most of these tests wait for a device's timeouts, so three JVMs fit on two cores. -->
    <acceptance.forks>3</acceptance.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-bdx118</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-idgetter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-chipdrive</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-outbox</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.20.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
      <version>${kafka.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
      <version>1.2.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <!-- Their own classes, for the dependency rules; Quarkus stays off the class path. -->
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-app</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-quarkus-deployment</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Only so that Maven builds it first. -->
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-packaging</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <forkCount>${acceptance.forks}</forkCount>
          <systemPropertyVariables>
            <cardwire.root>${project.basedir}/../..</cardwire.root>
            <cardwire.data>${cardwire.data}</cardwire.data>
            <cardwire.version>${project.version}</cardwire.version>
            <junit.jupiter.execution.timeout.default>3 m</junit.jupiter.execution.timeout.default>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <systemPropertyVariables>
                <cardwire.program>${app.target}/quarkus-app/quarkus-run.jar</cardwire.program>
                <cardwire.inProcess>true</cardwire.inProcess>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the tests tagged "system", and repeats all on the binary that -Dnative builds. -->
    <profile>
      <id>system</id>
      <properties>
        <!-- Brokers and the browser need the machine for themselves. -->
        <acceptance.forks>1</acceptance.forks>
      </properties>
      <dependencies>
        <!-- The broker, which tests start in a process of its own. -->
        <dependency>
          <groupId>org.apache.kafka</groupId>
          <artifactId>kafka_2.13</artifactId>
          <version>${kafka.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <executions>
              <execution>
                <id>binary</id>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <!-- Stated here, so that -Dgroups does not apply: only a run on the binary finds missing reflection data. -->
                  <groups>any() | none()</groups>
                  <reportsDirectory>${project.build.directory}/failsafe-reports-binary</reportsDirectory>
                  <summaryFile>${project.build.directory}/failsafe-reports-binary/failsafe-summary.xml</summaryFile>
                  <systemPropertyVariables>
                    <cardwire.program>${app.target}/cardwire-app-${project.version}-runner</cardwire.program>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
