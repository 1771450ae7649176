import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  RegistryFailure,
  decodeText,
  messageOf
} from "./chunk-JELNQ5IR.js";
import "./chunk-5PVW3TJC.js";

// src/core/clients/registry/trust.ts
import { readdir, readFile } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import tls from "node:tls";
var SYSTEM_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem"
];
async function tlsOptions(runtime, settings, insecure) {
  const ca = insecure ? [] : [...await systemAuthorities(runtime), ...await readAll(runtime, settings?.ca ?? [])];
  const [pair] = settings?.keypair ?? [];
  try {
    const [cert, key] = pair ? await Promise.all([readFile(pair.cert), readFile(pair.key)]) : [];
    return { secureContext: tls.createSecureContext({ ca, cert, key }), rejectUnauthorized: !insecure };
  } catch (thrown) {
    throw new RegistryFailure(
      "unreachable",
      {
        code: "registry-certificate",
        message: `The client certificate ${pair?.cert} cannot be used: ${messageOf(thrown)}.`,
        fix: `Make it and ${pair?.key} a matching pair of PEM files that you may read.`
      },
      { cause: thrown }
    );
  }
}
async function systemAuthorities(runtime) {
  const { SSL_CERT_FILE, SSL_CERT_DIR, NODE_EXTRA_CA_CERTS } = runtime.env;
  const [bundle] = await readAll(runtime, SYSTEM_BUNDLES);
  const folders = await Promise.all((SSL_CERT_DIR?.split(delimiter) ?? []).map(filesIn));
  const named = [SSL_CERT_FILE, NODE_EXTRA_CA_CERTS, ...folders.flat()].filter((path) => path !== void 0);
  const { getCACertificates } = tls;
  const keychain = process.platform === "linux" ? [] : getCACertificates?.("system") ?? [];
  return [...bundle ? [bundle] : tls.rootCertificates, ...keychain, ...await readAll(runtime, named)];
}
async function filesIn(directory) {
  return (await readdir(directory).catch(() => [])).map((name) => join(directory, name));
}
async function readAll({ cwd }, paths) {
  const texts = await Promise.all(paths.map((path) => readFile(resolve(cwd, path)).then(decodeText, () => "")));
  return texts.filter(Boolean);
}
export {
  tlsOptions
};
