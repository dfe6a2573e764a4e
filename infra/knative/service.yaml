apiVersion: serving.knative.dev/v1
kind: Service
metadata:
  name: fairpoints
spec:
  template:
    metadata:
      annotations:
        autoscaling.knative.dev/min-scale: "0"
        autoscaling.knative.dev/max-scale: "10"
        autoscaling.knative.dev/target: "2"
        # The deploy script changes this each time. Only a new Revision looks up the image's tag and the token again.
        fairpoints/deployed: never
    spec:
      containerConcurrency: 16
      # The upload counts too. Clusters allow no more than this unless they are set to.
      timeoutSeconds: 600
      responseStartTimeoutSeconds: 600
      automountServiceAccountToken: false
      containers:
        - image: fairpoints
          imagePullPolicy: Always
          ports:
            # The name keeps Knative from trying HTTP/2.
            - { name: http1, containerPort: 8080 }
          env:
            # Without this secret the container does not start.
            - name: FAIRPOINTS_TOKEN
              valueFrom:
                secretKeyRef: { name: fairpoints, key: token }
            - { name: FAIRPOINTS_CONCURRENT_CALLS, value: "2" }
          envFrom:
            # The settings for S3 stand apart, so that applying this file again keeps them.
            - secretRef: { name: fairpoints-s3, optional: true }
          resources:
            requests: { cpu: 500m, memory: 512Mi }
            # The binary holds well over its heap while it collects, and Vert.x has buffers beside it.
            limits: { cpu: "2", memory: 3Gi }
          readinessProbe:
            httpGet: { path: /q/health/ready }
          livenessProbe:
            httpGet: { path: /q/health/live }
            initialDelaySeconds: 10
            timeoutSeconds: 5
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            - { name: authorities, mountPath: /etc/fairpoints, readOnly: true }
      volumes:
        # Vert.x unpacks the portal's static files here. Uploads never touch a disk.
        - name: tmp
          emptyDir: { sizeLimit: 32Mi }
        - name: authorities
          configMap: { name: fairpoints-ca, optional: true }
