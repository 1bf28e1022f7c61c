<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cellwright</groupId>
    <artifactId>cellwright-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.cellwright.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <properties>
    <strict>false</strict>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <configuration>
          <!-- Workbenches share one screen, so they take turns. -->
          <reactorConcurrencyLevel>1</reactorConcurrencyLevel>
          <useUIHarness>true</useUIHarness>
          <useUIThread>true</useUIThread>
          <product>org.cellwright.ui.product</product>
          <application>org.cellwright.ui.application</application>
          <!-- Keeps checkpoints out of the home folder. -->
          <environmentVariables><XDG_STATE_HOME>${project.build.directory}/state</XDG_STATE_HOME></environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
