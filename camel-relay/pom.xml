<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.cardwire</groupId>
    <artifactId>cardwire-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>camel-relay</artifactId>
  <name>Cardwire :: Relay</name>
  <description>Open a door for each read, with a relay on a serial port</description>

  <properties>
    <module.name>io.cardwire.relay</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-support</artifactId>
      <version>${camel.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>camel-serial</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-card</artifactId>
    </dependency>
    <dependency>
      <groupId>io.cardwire</groupId>
      <artifactId>cardwire-test-support</artifactId>
    </dependency>
  </dependencies>
</project>
