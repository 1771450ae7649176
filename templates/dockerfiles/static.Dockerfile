# The site is the same for every platform, so it is built once, on the builder's own.
FROM --platform=$BUILDPLATFORM node:24 AS build
WORKDIR /site
COPY package*.json npm-shrinkwrap.json* ./
RUN npm __INSTALL__ --ignore-scripts
COPY . .
RUN npm rebuild && npm run build

FROM nginx:stable-alpine
COPY --from=build /site/__OUTPUT__ /usr/share/nginx/html
