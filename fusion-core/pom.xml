<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.exposurefusion</groupId>
    <artifactId>fusion-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>fusion-core</artifactId>
  <name>Exposure Fusion Core</name>
  <description>The front door, the streaming engine, and the methods mertens, eef and structure.</description>

  <properties>
    <android.skip>false</android.skip>
    <vector.reader>dev.exposurefusion.core</vector.reader>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>
                <param>dev.exposurefusion.core.internal.engine.*</param>
                <param>dev.exposurefusion.core.internal.blend.*</param>
              </targetClasses>
              <targetTests>
                <param>dev.exposurefusion.core.*</param>
              </targetTests>
              <!-- The slowest tests would set the time that every mutant with an endless loop is given. -->
              <excludedTestClasses>
                <param>*.Structure*Test</param>
              </excludedTestClasses>
              <timeoutFactor>1</timeoutFactor>
              <timeoutConstant>2000</timeoutConstant>
              <outputFormats>HTML,CSV</outputFormats>
              <parseSurefireConfig>false</parseSurefireConfig>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
