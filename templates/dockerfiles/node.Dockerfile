# Compiling and bundling give the same files for every platform, so they run once, on the builder's own.
FROM --platform=$BUILDPLATFORM node:24 AS build
WORKDIR /app
COPY package*.json npm-shrinkwrap.json* ./
RUN npm __INSTALL__ --ignore-scripts
COPY . .
RUN npm rebuild && npm run build --if-present && rm -rf node_modules

# This runs on the builder's platform too, but picks the packages that are made for the target's CPU.
FROM --platform=$BUILDPLATFORM node:24 AS dependencies
WORKDIR /app
COPY package*.json npm-shrinkwrap.json* ./
# Leave this without a default: a default would replace the platform that is being built.
ARG TARGETARCH
RUN case $TARGETARCH in amd64) cpu=x64 ;; ppc64le) cpu=ppc64 ;; *) cpu=$TARGETARCH ;; esac \
 && npm __INSTALL__ --omit=dev --ignore-scripts --cpu="$cpu" \
 && mkdir -p node_modules

# If a dependency compiles C++ when it is installed, use node:24 here: the slim image has no compiler.
FROM node:24-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
# Install scripts fetch or compile code for the machine that runs them, so they alone run on the target.
RUN if grep -qs hasInstallScript node_modules/.package-lock.json; then npm rebuild; fi
COPY --from=build /app ./
USER node
CMD __COMMAND__
