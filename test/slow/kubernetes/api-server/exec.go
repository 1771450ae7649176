package main

import (
	"io"
	"net/http"
	"os/exec"

	"github.com/moby/spdystream"
)

// The request becomes a SPDY connection, on which the client opens a stream each for errors, stdin, stdout and stderr.
func execInPod(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Connection", "Upgrade")
	w.Header().Set("Upgrade", "SPDY/3.1")
	w.Header().Set("X-Stream-Protocol-Version", "v4.channel.k8s.io")
	w.WriteHeader(http.StatusSwitchingProtocols)
	socket, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	defer socket.Close()
	connection, err := spdystream.NewConnection(socket, true)
	if err != nil {
		return
	}
	opened := make(chan *spdystream.Stream, 4)
	go connection.Serve(func(stream *spdystream.Stream) {
		stream.SendReply(http.Header{}, false)
		opened <- stream
	})
	streams := map[string]*spdystream.Stream{}
	for range cap(opened) {
		stream := <-opened
		streams[stream.Headers().Get("streamType")] = stream
	}

	command := exec.Command("docker", append([]string{"exec", "-i", r.PathValue("name")}, r.URL.Query()["command"]...)...)
	command.Stdin, command.Stdout, command.Stderr = streams["stdin"], streams["stdout"], streams["stderr"]
	if command.Run() == nil {
		io.WriteString(streams["error"], `{"status":"Success"}`)
	}
	for _, stream := range streams {
		stream.Close()
	}
}
