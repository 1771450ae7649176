# Do the heavy work in this stage: it runs on the builder's own platform, at full speed.
FROM --platform=$BUILDPLATFORM busybox AS build
# Leave these without defaults: a default would replace the platform that is being built.
ARG BUILDPLATFORM TARGETPLATFORM
RUN echo "Built on $BUILDPLATFORM for $TARGETPLATFORM" >/message

# This stage is the image. A RUN here is emulated; a COPY is not.
FROM busybox
COPY --from=build /message /message
USER 65534:65534
CMD ["sh", "-c", "cat /message && uname -m"]
