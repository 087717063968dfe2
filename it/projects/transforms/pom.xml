<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>transforms</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <banner>first</banner>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.assetline</groupId>
        <artifactId>assets-maven-plugin</artifactId>
        <version>0.1.0-SNAPSHOT</version>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
            </goals>
            <configuration>
              <transforms>
                <transform implementation="com.acme.Banner">
                  <text>${banner}</text>
                </transform>
                <transform implementation="dev.assetline.steps.ExternalCommand">
                  <command>
                    <arg>sed</arg>
                    <arg>-f</arg>
                    <arg>colours.sed</arg>
                  </command>
                  <includes>
                    <include>**/*.colours</include>
                  </includes>
                  <extension>scss</extension>
                  <dependsOn>
                    <file>colours.sed</file>
                  </dependsOn>
                  <timeout>30</timeout>
                </transform>
              </transforms>
            </configuration>
          </execution>
        </executions>
        <dependencies>
          <dependency>
            <groupId>example</groupId>
            <artifactId>banner</artifactId>
            <version>1</version>
          </dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>
</project>
