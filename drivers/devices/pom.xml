<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flightstamp</groupId>
    <artifactId>flightstamp</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>flightstamp-devices</artifactId>
  <description>Serial, UDP, TCP, PPS and audio devices. All libc calls live here.</description>

  <dependencies>
    <dependency>
      <groupId>org.flightstamp</groupId>
      <artifactId>flightstamp-protocols</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
  </dependencies>
</project>
