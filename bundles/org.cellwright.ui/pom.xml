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

  <!-- The new-project wizard copies the examples out of this bundle. -->
  <build>
    <resources>
      <resource>
        <directory>${root}/examples</directory>
        <targetPath>examples</targetPath>
        <excludes><exclude>plugin/**</exclude></excludes>
      </resource>
    </resources>
  </build>
</project>
