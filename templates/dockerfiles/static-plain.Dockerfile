# Copying runs no program, so nothing is emulated. All that .dockerignore lets through is served.
FROM nginx:stable-alpine
COPY __OUTPUT__ /usr/share/nginx/html
