<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.cardwire</groupId>
    <artifactId>cardwire-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>cardwire-bom</artifactId>
  <packaging>pom</packaging>
  <name>Cardwire :: BOM</name>
  <description>The versions of Cardwire's own jars, and of nothing else</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>camel-serial</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>camel-card-support</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>camel-bdx118</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>camel-idgetter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>camel-chipdrive</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>camel-outbox</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>cardwire-quarkus</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.cardwire</groupId>
        <artifactId>cardwire-quarkus-deployment</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Installs this file without its parent, whose managed versions an importer would otherwise get too. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.7.3</version>
        <configuration>
          <outputDirectory>${project.build.directory}</outputDirectory>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <name>interpolate</name>
            <description>interpolate</description>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
