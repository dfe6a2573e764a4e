# The build context is target/.
ARG BASE=eclipse-temurin:21-jre
FROM ${BASE}
ADD fairpoints-jvm.tar.gz /opt/
USER 10001:10001
ENV PORT=8080 JAVA_OPTS=-XX:MaxRAMPercentage=70
EXPOSE 8080
ENTRYPOINT ["/opt/fairpoints/fairpoints"]
CMD ["serve", "--host", "0.0.0.0"]
