cmake_minimum_required(VERSION 3.18)
project(milner VERSION 0.1.0 DESCRIPTION "An ML toplevel that shows its reasoning" LANGUAGES C)

option(BUILD_TESTING "Build the tests (needs Check and Python 3)" ON)
option(MILNER_READLINE "Build the interactive prompt, which needs GNU Readline" ON)
option(MILNER_WERROR "Treat warnings as errors" OFF)
option(MILNER_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MILNER_GC_STRESS "Collect at every point where the collector may run" OFF)
option(MILNER_CHECK_SHAPES "Check the shape of each value before it is used" OFF)
option(MILNER_FUZZ "Instrument for libFuzzer (needs clang); implies MILNER_SANITIZE" OFF)

include(cmake/Flags.cmake)

# Sources are globbed: a new file needs no edit here.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" src/*.c)
list(FILTER core_sources EXCLUDE REGEX "^src/(terminal|web)/")

file(GLOB_RECURSE ml_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" lib/*.ml)
list(PREPEND ml_sources prelude.ml)
# Rewritten only when the list changes, so that removing a file embeds again too.
file(CONFIGURE OUTPUT embedded_files.txt CONTENT "${ml_sources}")
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" -DLIST=embedded_files.txt
          -DOUTPUT=embedded_files.c -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  DEPENDS ${ml_sources} cmake/Embed.cmake "${PROJECT_BINARY_DIR}/embedded_files.txt"
  COMMENT "Embedding the prelude and lib/"
  VERBATIM)

add_library(milner_core STATIC ${core_sources} "${PROJECT_BINARY_DIR}/embedded_files.c")
target_include_directories(milner_core PUBLIC include)
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(milner_core PUBLIC m Threads::Threads)
endif()

# The interpreter's copying loops are a few words long, and lose by becoming vector code.
set_source_files_properties(src/eval/run/interpret.c PROPERTIES COMPILE_OPTIONS
                            "-fno-tree-vectorize;-fno-tree-slp-vectorize")

if(MILNER_READLINE)
  include(cmake/Readline.cmake)
  file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/terminal/*.c)
  add_executable(milner ${program_sources})
  target_link_libraries(milner PRIVATE Readline::Readline)
else()
  file(GLOB program_sources CONFIGURE_DEPENDS src/terminal/*.c)
  list(FILTER program_sources INCLUDE REGEX "/(main|options|piped)\\.c$")
  add_executable(milner ${program_sources})
  target_compile_definitions(milner PRIVATE MILNER_NO_READLINE)
endif()
target_link_libraries(milner PRIVATE milner_core)
# A terminal needs a little that every Unix has and POSIX 2008 lacks, such as the window's size.
target_compile_definitions(milner PRIVATE _DEFAULT_SOURCE _DARWIN_C_SOURCE)
target_compile_definitions(milner PRIVATE "MILNER_VERSION=\"${PROJECT_VERSION}\"")

if(EMSCRIPTEN)
  include(cmake/Web.cmake)
else()
  include(cmake/Install.cmake)
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
