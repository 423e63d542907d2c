# The two programs of a build with Emscripten: the page's engine, and milner for node, which answers
# the transcripts. docs/web.md gives the reasons for these settings.

# emcc is a script that takes longer to start than most files take to compile, so it only links.
if(NOT MILNER_WASM_COMPILE)
  macro(ask variable)
    execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE ${variable} OUTPUT_STRIP_TRAILING_WHITESPACE
                    ERROR_QUIET)
  endmacro()
  ask(flags "${CMAKE_C_COMPILER}" --cflags)
  ask(llvm_folder em-config LLVM_ROOT)
  ask(llvm_version em-config CLANG_ADD_VERSION)
  find_program(MILNER_WASM_CLANG NAMES clang-${llvm_version} clang HINTS "${llvm_folder}" REQUIRED)
  set(MILNER_WASM_COMPILE "\"${MILNER_WASM_CLANG}\" ${flags}" CACHE INTERNAL "")
endif()
string(REPLACE "<CMAKE_C_COMPILER>" "${MILNER_WASM_COMPILE}" CMAKE_C_COMPILE_OBJECT
               "${CMAKE_C_COMPILE_OBJECT}")

target_compile_definitions(milner_core PUBLIC MILNER_POLLED_INTERRUPTS)
# Small code loads sooner and has smaller frames. Only running programs is worth more bytes.
set(hot_sources ${core_sources})
list(FILTER hot_sources INCLUDE REGEX "^src/eval/(run|heap)/")
set_property(SOURCE ${hot_sources} APPEND PROPERTY COMPILE_OPTIONS -O2)

# TOTAL_STACK is the part of the C stack that lies in memory; it must exceed WASM_STACK_KB.
set(overflow "${PROJECT_SOURCE_DIR}/src/platform/overflow.js")
set_target_properties(milner_core PROPERTIES INTERFACE_LINK_DEPENDS "${overflow}")
target_link_options(
  milner_core INTERFACE -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=4MB
  -sINITIAL_MEMORY=8MB -sWASM_BIGINT -sDYNCALLS "--js-library=${overflow}")

add_executable(engine src/web/host.c)
target_link_libraries(engine PRIVATE milner_core)
set(imports "${PROJECT_SOURCE_DIR}/src/web/imports.js")
set_target_properties(engine PROPERTIES LINK_DEPENDS "${imports}")
target_link_options(
  engine PRIVATE --no-entry "--js-library=${imports}" -sMODULARIZE -sENVIRONMENT=worker -sASYNCIFY
  -sASYNCIFY_IMPORTS=page_yield,page_read_line,overflow_try -sASYNCIFY_STACK_SIZE=2097152
  -sDYNAMIC_EXECUTION=0 -sEXPORTED_FUNCTIONS=_malloc,_free -sEXPORTED_RUNTIME_METHODS=ccall,FS)

file(GLOB page_sources CONFIGURE_DEPENDS src/web/*.* src/web/page/*.ts src/web/page/*/*.ts
     src/web/shared/* src/web/style/* src/web/worker/*)
add_custom_command(
  OUTPUT milner.html
  COMMAND node "${PROJECT_SOURCE_DIR}/src/web/build.mjs" "${PROJECT_BINARY_DIR}"
  DEPENDS engine ${page_sources}
  VERBATIM)
add_custom_target(page ALL DEPENDS milner.html)

target_sources(milner PRIVATE test/web/no_interrupts.c)
set(prologue "${PROJECT_SOURCE_DIR}/test/web/before_node.js")
set_target_properties(milner PROPERTIES LINK_DEPENDS "${prologue}")
target_link_options(milner PRIVATE -O1 -sNODERAWFS -sENVIRONMENT=node -sEXIT_RUNTIME
                    "--pre-js=${prologue}")
