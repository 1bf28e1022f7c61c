<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>acme</artifactId>
  <version>1.0.0</version>

  <properties>
    <!-- The folder that holds Cellwright's sdk/. In a copy of this project, write it here or give -Dcellwright.home=DIR. -->
    <cellwright.home>${project.basedir}/../..</cellwright.home>
    <maven.compiler.release>21</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <profiles>
    <profile>
      <id>in-a-checkout</id>
      <activation><file><exists>${basedir}/../../.build/product</exists></file></activation>
      <properties><cellwright.home>${project.basedir}/../../.build/product</cellwright.home></properties>
    </profile>
  </profiles>

  <dependencies>
    <dependency>
      <groupId>org.cellwright</groupId>
      <artifactId>cellwright-api</artifactId>
      <version>0.1.0</version>
      <scope>system</scope>
      <systemPath>${cellwright.home}/sdk/cellwright-api.jar</systemPath>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <goals><goal>enforce</goal></goals>
            <configuration>
              <rules>
                <requireJavaVersion>
                  <version>21</version>
                  <message>Set JAVA_HOME to a JDK 21 or newer. Maven now runs on Java ${java.version}.</message>
                </requireJavaVersion>
                <requireFilesExist>
                  <files><file>${cellwright.home}/sdk/cellwright-api.jar</file></files>
                  <message>Set cellwright.home in pom.xml to the absolute path of the unpacked Cellwright.</message>
                </requireFilesExist>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.1</version>
        <configuration>
          <archive><manifestFile>src/main/resources/META-INF/MANIFEST.MF</manifestFile></archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
