<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.exposurefusion</groupId>
    <artifactId>fusion-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>fusion-pipeline</artifactId>
  <name>Exposure Fusion Pipeline</name>
  <description>Files in, picture out, in one call. It brings every method.</description>

  <dependencies>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-align</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-hdr</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-metrics</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-detail</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-singleimage</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Only for UnicodeReader, which honours a byte-order mark and refuses malformed bytes. No YAML is read. -->
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
