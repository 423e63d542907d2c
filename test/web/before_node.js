// Runs before Emscripten's own code in milner for node. That code would fetch() the module by its
// path, which node refuses, would hide the environment, and takes every stream for a terminal.
Module.wasmBinary = require("node:fs").readFileSync(`${__dirname}/milner.wasm`);
Module.preRun = () => Object.assign(ENV, process.env);
Module.onRuntimeInitialized = () => {
  for (const stream of FS.streams) {
    stream.tty = false;
  }
};
