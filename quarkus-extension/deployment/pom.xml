<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.cardwire</groupId>
    <artifactId>cardwire-quarkus-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>cardwire-quarkus-deployment</artifactId>
  <name>Cardwire :: Quarkus extension :: Deployment</name>
  <description>The build steps of the Quarkus extension</description>

  <properties>
    <module.name>io.cardwire.quarkus.deployment</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-quarkus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel.quarkus</groupId>
      <artifactId>camel-quarkus-core-deployment</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths>
            <path>
              <groupId>io.quarkus</groupId>
              <artifactId>quarkus-extension-processor</artifactId>
              <version>${quarkus.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <!-- Quarkus requires the extension itself, and the build steps of each extension that it depends on. -->
          <usedDependencies>
            <dependency>io.cardwire:cardwire-quarkus</dependency>
            <dependency>org.apache.camel.quarkus:camel-quarkus-core-deployment</dependency>
          </usedDependencies>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <show>package</show>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
