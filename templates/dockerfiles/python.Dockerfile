# pip runs on the builder's own platform and downloads the target's wheels, so nothing is emulated.
# For a dependency that has no wheel, or that chooses by `platform_machine`, remove `--platform` from the
# next line, and `$platforms` and `--only-binary` from pip's: the stage then runs on the target.
FROM --platform=$BUILDPLATFORM python:3.13-slim AS dependencies
WORKDIR /src
__REQUIREMENTS__
# Leave this without a default: a default would replace the platform that is being built.
ARG TARGETARCH
RUN case $TARGETARCH in \
      amd64) machine=x86_64 ;; arm64) machine=aarch64 ;; arm) machine=armv7l ;; 386) machine=i686 ;; \
      *) machine=$TARGETARCH ;; \
    esac \
 && glibc=$(getconf GNU_LIBC_VERSION | cut -d. -f2) \
 && platforms="$(seq -f "--platform=manylinux_2_%g_$machine" "$glibc" -1 5) --platform=manylinux2014_$machine" \
 && mkdir /packages \
 && pip install --no-cache-dir --target /packages $platforms --only-binary=:all: -r requirements.txt

FROM python:3.13-slim
ENV PYTHONPATH=/opt/packages PATH=/opt/packages/bin:$PATH PYTHONUNBUFFERED=1
WORKDIR /app
COPY --from=dependencies /packages /opt/packages
COPY . .
USER 65534:65534
CMD __COMMAND__
