// A stand-in for a Kubernetes API server, with just what buildx's driver calls.
// Each deployment gets one pod, whose containers Docker runs on the host's network.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os/exec"
	"strings"
	"sync"

	apps "k8s.io/api/apps/v1"
	core "k8s.io/api/core/v1"
	meta "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
)

const deploymentsPath = "/apis/apps/v1/namespaces/{namespace}/deployments"

var deployments sync.Map

func main() {
	http.HandleFunc("POST "+deploymentsPath, createDeployment)
	http.HandleFunc("GET "+deploymentsPath+"/{name}", getDeployment)
	http.HandleFunc("DELETE "+deploymentsPath+"/{name}", deleteDeployment)
	http.HandleFunc("GET /api/v1/namespaces/{namespace}/pods", listPods)
	http.HandleFunc("POST /api/v1/namespaces/{namespace}/pods/{name}/exec", execInPod)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s\n", listener.Addr())
	log.Fatal(http.Serve(listener, nil))
}

func createDeployment(w http.ResponseWriter, r *http.Request) {
	deployment, err := decodeDeployment(r.Body)
	if err == nil {
		err = startPod(deployment.Name, deployment.Spec.Template.Spec)
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	deployment.TypeMeta = meta.TypeMeta{APIVersion: "apps/v1", Kind: "Deployment"}
	deployments.Store(deployment.Name, deployment)
	answer(w, deployment)
}

// The client sends protobuf: four bytes of magic, and the object inside an envelope.
func decodeDeployment(body io.Reader) (deployment apps.Deployment, err error) {
	bytes, err := io.ReadAll(body)
	if err != nil {
		return deployment, err
	}
	var envelope runtime.Unknown
	if err = envelope.Unmarshal(bytes[4:]); err == nil {
		err = deployment.Unmarshal(envelope.Raw)
	}
	return deployment, err
}

func startPod(name string, pod core.PodSpec) error {
	for _, container := range pod.InitContainers {
		if err := runContainer(container, "--rm"); err != nil {
			return err
		}
	}
	return runContainer(pod.Containers[0], "--detach", "--name", name, "--volume", "/var/lib/buildkit")
}

func runContainer(container core.Container, options ...string) error {
	args := append([]string{"run", "--network", "host"}, options...)
	if context := container.SecurityContext; context != nil && context.Privileged != nil && *context.Privileged {
		args = append(args, "--privileged")
	}
	return docker(append(append(args, container.Image), container.Args...)...)
}

func getDeployment(w http.ResponseWriter, r *http.Request) {
	found, ok := deployments.Load(r.PathValue("name"))
	if !ok {
		http.NotFound(w, r)
		return
	}
	deployment := found.(apps.Deployment)
	probe := deployment.Spec.Template.Spec.Containers[0].ReadinessProbe.Exec.Command
	if docker(append([]string{"exec", deployment.Name}, probe...)...) == nil {
		deployment.Status.ReadyReplicas = 1
	}
	answer(w, deployment)
}

func deleteDeployment(w http.ResponseWriter, r *http.Request) {
	deployments.Delete(r.PathValue("name"))
	if err := docker("rm", "--force", "--volumes", r.PathValue("name")); err != nil {
		http.NotFound(w, r)
		return
	}
	answer(w, meta.Status{TypeMeta: meta.TypeMeta{APIVersion: "v1", Kind: "Status"}, Status: meta.StatusSuccess})
}

func listPods(w http.ResponseWriter, r *http.Request) {
	list := core.PodList{TypeMeta: meta.TypeMeta{APIVersion: "v1", Kind: "PodList"}}
	name := strings.TrimPrefix(r.URL.Query().Get("labelSelector"), "app=")
	if found, ok := deployments.Load(name); ok {
		template := found.(apps.Deployment).Spec.Template
		pod := core.Pod{ObjectMeta: template.ObjectMeta, Spec: template.Spec, Status: core.PodStatus{Phase: core.PodRunning}}
		pod.Name, pod.Namespace = name, r.PathValue("namespace")
		list.Items = append(list.Items, pod)
	}
	answer(w, list)
}

func answer(w http.ResponseWriter, object any) {
	w.Header().Set("Content-Type", "application/json")
	json.NewEncoder(w).Encode(object)
}

func docker(args ...string) error {
	if output, err := exec.Command("docker", args...).CombinedOutput(); err != nil {
		return fmt.Errorf("docker %s: %w: %s", args[0], err, output)
	}
	return nil
}
