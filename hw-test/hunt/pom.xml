<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flightstamp</groupId>
    <artifactId>flightstamp</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>flightstamp-hunt</artifactId>
  <description>Composes racks and faults at random, and hunts for confident wrong times.</description>

  <dependencies>
    <dependency>
      <groupId>org.flightstamp</groupId>
      <artifactId>flightstamp-validity</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
