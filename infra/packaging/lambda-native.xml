<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>lambda-native</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>infra/packaging/bootstrap</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>target/fairpoints-runner</source>
      <destName>fairpoints</destName>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <!-- Some toolchains write shared libraries beside the binary. -->
    <fileSet>
      <directory>target</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>*.so</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
