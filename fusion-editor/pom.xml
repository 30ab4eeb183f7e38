<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.exposurefusion</groupId>
    <artifactId>fusion-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>fusion-editor</artifactId>
  <name>Exposure Fusion Editor</name>
  <description>The page of fusion edit, and its server.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.exposurefusion</groupId>
      <artifactId>fusion-fixtures</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
