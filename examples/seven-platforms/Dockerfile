FROM --platform=$TARGETPLATFORM busybox
RUN uname -a > /os.txt
CMD cat /os.txt
