// overflow.h for WebAssembly, as a library for Emscripten's linker.
mergeInto(LibraryManager.library, {
  overflow_try: function (body, argument) {
    const top = stackSave();
    try {
      dynCall_vi(body, argument);
      return true;
    } catch (error) {
      // Browsers differ in this error's class and words. Any other is a longjmp, or a real fault.
      if (!/call stack|too much recursion/.test(error instanceof Error ? error.message : "")) {
        throw error;
      }
      stackRestore(top);
      return false;
    }
  },
});
