// As lean as Node-RED gets: no editor, no server, no telemetry, and only errors in its log.
module.exports = {
  flowFile: "flows.json",
  uiHost: "127.0.0.1",
  httpAdminRoot: false,
  httpNodeRoot: false,
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  diagnostics: { enabled: false },
  externalModules: { autoInstall: false, palette: { allowInstall: false } },
  logging: { console: { level: "error" } },
  functionGlobalContext: { stdout: process.stdout, randomUUID: require("node:crypto").randomUUID },
};
