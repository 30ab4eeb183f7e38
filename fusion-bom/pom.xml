<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this must not fix the versions of anybody else's libraries. -->
  <groupId>dev.exposurefusion</groupId>
  <artifactId>fusion-bom</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>One version for all the libraries.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-pipeline</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-metrics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-detail</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-singleimage</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-align</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-hdr</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.exposurefusion</groupId>
        <artifactId>fusion-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-deploy-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <!-- Nothing to format here, but `mvn spotless:apply` visits every module. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
