<?xml version="1.0" encoding="UTF-8"?>
<!-- To be unpacked in Fiji's folder. Fiji has the host libraries, so they are left out. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>fiji</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/MarkovJ_.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>macros</directory>
      <outputDirectory>macros/MarkovJ</outputDirectory>
      <includes>
        <include>*.ijm</include>
      </includes>
    </fileSet>
    <!-- Fiji makes a menu entry of each script in this folder. -->
    <fileSet>
      <directory>macros</directory>
      <outputDirectory>scripts/Plugins/MarkovJ/Examples</outputDirectory>
      <includes>
        <include>*.groovy</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.build.outputDirectory}/META-INF/markovj</directory>
      <outputDirectory>licenses/MarkovJ</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
