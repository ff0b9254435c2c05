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

  <properties>
    <!-- 200 scenes are over before the optimising compiler pays for itself. -->
    <hunt.compilerLevel>1</hunt.compilerLevel>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.flightstamp</groupId>
      <artifactId>flightstamp-validity</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>"@${flightstamp.root}/tools/cli/jvm.options" -XX:+UseSerialGC -XX:TieredStopAtLevel=${hunt.compilerLevel}</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>campaign</id>
      <properties>
        <hunt.compilerLevel>4</hunt.compilerLevel>
      </properties>
    </profile>
  </profiles>
</project>
