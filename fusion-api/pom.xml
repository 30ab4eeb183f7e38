<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.exposurefusion</groupId>
    <artifactId>fusion-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>fusion-api</artifactId>
  <name>Exposure Fusion API</name>
  <description>Images, parameters, exceptions and the interfaces that plugins implement.</description>

  <properties>
    <android.skip>false</android.skip>
    <vector.reader>dev.exposurefusion.api</vector.reader>
  </properties>
</project>
