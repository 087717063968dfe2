<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>modules</artifactId>
    <version>1</version>
  </parent>

  <artifactId>shop</artifactId>

  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>base</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.assetline</groupId>
        <artifactId>assets-maven-plugin</artifactId>
        <configuration>
          <inputs>
            <input>
              <directory>../base/src/main/assets</directory>
              <targetPath>base</targetPath>
              <includes>
                <include>_*.scss</include>
              </includes>
            </input>
          </inputs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
