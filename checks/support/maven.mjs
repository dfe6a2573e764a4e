// Java libraries that the checks need and the program does not.
import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./programs.mjs";

/** Fetches them with all that they need, and returns their class path. @param {string[]} coordinates each as group:artifact:version */
export function classPath(...coordinates) {
  const folder = mkdtempSync(join(scratch, "maven-"));
  const dependencies = coordinates.map((each) => {
    const [group, artifact, version] = each.split(":");
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
  });
  writeFileSync(
    join(folder, "pom.xml"),
    `<project><modelVersion>4.0.0</modelVersion><groupId>checks</groupId><artifactId>libraries</artifactId><version>1</version><dependencies>${dependencies.join("")}</dependencies></project>`,
  );
  execFileSync(
    "mvn",
    ["-q", "-B", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies", "-DoutputDirectory=jars"],
    { cwd: folder },
  );
  return join(folder, "jars/*");
}
