import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  blobPath
} from "./chunk-J23GGPRP.js";
import {
  withLocalImage
} from "./chunk-SODUQM5K.js";
import {
  announce,
  compatiblePlatforms,
  inspectDaemon
} from "./chunk-OMHDTEAH.js";
import {
  descriptorOf
} from "./chunk-BNPKWL6D.js";
import {
  formatReference,
  parseManifest
} from "./chunk-EWRYQ6CA.js";
import "./chunk-DHLE5RNZ.js";
import {
  require_tar_stream
} from "./chunk-WGWC4SOK.js";
import {
  createDocker
} from "./chunk-ICWHKP43.js";
import "./chunk-JNQO3NOU.js";
import "./chunk-LMXBW6HR.js";
import {
  formatPlatform,
  samePlatform
} from "./chunk-MKN772VO.js";
import "./chunk-3WUSUJQ3.js";
import "./chunk-JWBECPA4.js";
import {
  ExitCode,
  Failure
} from "./chunk-7HU5PCCV.js";
import {
  notice
} from "./chunk-QXHRTRRL.js";
import {
  __toESM
} from "./chunk-K3S6D2HI.js";

// src/core/publish/load.ts
var import_tar_stream = __toESM(require_tar_stream(), 1);
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
function loadLayout(job, path) {
  return withLocalImage(job.runtime, { path }, (image) => loadImage(job, image));
}
async function loadImage(job, image) {
  const { runtime } = job;
  const { tags = [], context } = job.destinations.load ?? {};
  const docker = context ? createDocker(runtime, { endpoint: context }) : job.docker;
  const daemon = !context && job.daemon || await inspectDaemon(runtime, docker);
  const archive = daemon.imageStore === "containerd" ? await wholeImage(image, tags) : await onePlatform(job, daemon, image, tags);
  const { ok, stdout, stderr } = await docker.run(["load", "--quiet"], { input: streamArchive(archive, image.store) });
  if (!ok || /^Error unpacking/m.test(stdout)) {
    throw new Failure(ExitCode.failed, {
      code: "load-failed",
      message: "The image is verified, but Docker did not load it.",
      output: stderr || stdout,
      fix: "Check the free space of the daemon. To keep the image meanwhile, use `-o type=oci,dest=FILE`."
    });
  }
  return { platforms: archive.platforms.map(({ platform }) => formatPlatform(platform)), imageId: archive.imageId };
}
async function wholeImage(image, tags) {
  const { top } = image;
  const children = [...image.platforms.map(({ descriptor }) => descriptor), ...image.attestations];
  const manifests = await Promise.all(children.map(async (child) => parseManifest(await image.store.manifest(child))));
  const named = tags.map((tag) => ({
    ...descriptorOf(top),
    annotations: { "io.containerd.image.name": formatReference(tag), "org.opencontainers.image.ref.name": tag.tag }
  }));
  return {
    documents: {
      "oci-layout": { imageLayoutVersion: "1.0.0" },
      "index.json": { schemaVersion: 2, manifests: named.length > 0 ? named : [descriptorOf(top)] }
    },
    blobs: [descriptorOf(top), ...children, ...manifests.flatMap(({ config, layers }) => [config, ...layers])],
    platforms: image.platforms,
    imageId: top.digest
  };
}
async function onePlatform({ runtime }, daemon, image, tags) {
  const fitting = compatiblePlatforms(daemon.platform).flatMap(
    (wanted) => image.platforms.filter(({ platform }) => samePlatform(platform, wanted))
  );
  const chosen = fitting[0] ?? image.platforms[0];
  if (image.platforms.length > 1) {
    announce(runtime, [
      notice({
        code: "loaded-one-platform",
        message: `This daemon's classic image store holds one platform for each tag, so only ${formatPlatform(chosen.platform)} is loaded. All were verified.`,
        fix: "To load them all, switch to the containerd image store: https://docs.docker.com/engine/storage/containerd/"
      })
    ]);
  }
  const { config, layers } = await chosen.manifest();
  const entry = {
    Config: blobPath(config.digest),
    RepoTags: tags.map(formatReference),
    Layers: layers.map(({ digest }) => blobPath(digest))
  };
  return {
    documents: { "manifest.json": [entry] },
    blobs: [config, ...layers],
    platforms: [chosen],
    imageId: config.digest
  };
}
function streamArchive({ documents, blobs }, store) {
  const archive = (0, import_tar_stream.pack)();
  const fill = async () => {
    for (const [name, document] of Object.entries(documents)) archive.entry({ name }, JSON.stringify(document));
    for (const blob of new Map(blobs.map((each) => [each.digest, each])).values()) {
      await pipeline(store.blob(blob), archive.entry({ name: blobPath(blob.digest), size: blob.size }));
    }
    archive.finalize();
  };
  fill().catch((thrown) => archive.destroy(thrown));
  return Readable.from(archive, { objectMode: false });
}
export {
  loadLayout
};
