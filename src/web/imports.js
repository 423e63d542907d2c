// The functions that host.h imports, as a library for Emscripten's linker. They only pass each call
// on to the `host` that worker/engine.ts gives the module.
mergeInto(LibraryManager.library, {
  page_send: function (kind, bytes, length, start, end) {
    Module.host.send(UTF8ToString(kind), HEAPU8.subarray(bytes, bytes + length), start, end);
  },

  page_clock: function () {
    return performance.now();
  },

  page_yield: function () {
    return Asyncify.handleAsync(() => Module.host.yield());
  },

  page_read_line: function (length) {
    return Asyncify.handleAsync(async () => {
      const line = await Module.host.readLine();
      const copy = line ? _malloc(line.length + 1) : 0;
      if (copy) {
        HEAPU8.set(line, copy);
        HEAPU8[copy + line.length] = 0;
        HEAPU32[length >> 2] = line.length;
      }
      return copy;
    });
  },
});
