<project xmlns="http://maven.apache.org/POM/4.0.0">
  <!-- Only fetches ProGuard. -->
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>shrunk</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.guardsquare</groupId>
      <artifactId>proguard-base</artifactId>
      <version>7.7.0</version>
    </dependency>
  </dependencies>
</project>
