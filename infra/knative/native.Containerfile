# The build context is target/. The base needs a glibc at least as new as the machine that built the binary.
ARG BASE=debian:13-slim
FROM ${BASE}
ADD fairpoints-native.tar.gz /opt/
USER 10001:10001
# A native image cannot always see its container's memory limit, so the heap is set to fit service.yaml.
ENV PORT=8080 JAVA_OPTS=-Xmx1500m
EXPOSE 8080
ENTRYPOINT ["/opt/fairpoints/fairpoints"]
CMD ["serve", "--host", "0.0.0.0"]
