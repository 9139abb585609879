<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.spmesr</groupId>
    <artifactId>spmesr-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>spmesr-fmu</artifactId>
  <description>Builds, repackages and loads the FMU archive.</description>

  <dependencies>
    <dependency>
      <groupId>org.spmesr</groupId>
      <artifactId>spmesr-wrapper</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spmesr</groupId>
      <artifactId>spmesr-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
    <dependency>
      <groupId>info.laht.fmi4j</groupId>
      <artifactId>fmi-import</artifactId>
      <version>${fmi4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
