# Sends the default broker's requests for advice to fairpoints. Replies return as org.fairpoints.recommend.result,
# or as org.fairpoints.recommend.failed.
apiVersion: eventing.knative.dev/v1
kind: Trigger
metadata:
  name: fairpoints-recommend
spec:
  broker: default
  filter:
    attributes:
      type: org.fairpoints.recommend
  subscriber:
    ref: { apiVersion: serving.knative.dev/v1, kind: Service, name: fairpoints }
    uri: /events
  delivery:
    retry: 5
    backoffPolicy: exponential
    backoffDelay: PT5S
    # Events that run out of retries are logged there, without their data. Name a sink of your own to keep them whole.
    deadLetterSink:
      ref: { apiVersion: serving.knative.dev/v1, kind: Service, name: fairpoints }
      uri: /dead-letters
