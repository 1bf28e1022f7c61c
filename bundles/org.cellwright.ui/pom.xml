<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cellwright</groupId>
    <artifactId>cellwright-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.cellwright.ui</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>[bundle] Workbench</name>

  <!-- The new-project wizard copies the examples out of this bundle, and the Manual view reads the manual in it. -->
  <build>
    <resources>
      <resource>
        <directory>${root}/examples</directory>
        <targetPath>examples</targetPath>
        <excludes><exclude>plugin/**</exclude></excludes>
      </resource>
      <resource>
        <directory>${root}</directory>
        <targetPath>manual</targetPath>
        <includes><include>README.md</include><include>docs/*.md</include><include>docs/images/**</include></includes>
      </resource>
    </resources>
  </build>
</project>
