<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>lambda-jvm</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>target/fairpoints-runner.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>fairpoints.jar</destName>
    </file>
  </files>
</assembly>
