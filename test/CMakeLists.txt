# Tests are found by their names; docs/development.md says how to add each kind.

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
# What was found may be a version manager's script, which takes longer to start than most tests run.
execute_process(COMMAND "${Python3_EXECUTABLE}" -c "import sys; print(sys.executable)"
                OUTPUT_VARIABLE python OUTPUT_STRIP_TRAILING_WHITESPACE)

# A test is named after its file: unit/arena_test.c is unit/arena.
function(milner_add_test file)
  string(REGEX REPLACE "(_test)?\\.[a-z]+$" "" name "${file}")
  add_test(NAME "${name}" COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties("${name}" PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600
                       ENVIRONMENT PYTHONDONTWRITEBYTECODE=1)
endfunction()

function(milner_glob variable)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
set(run_transcript "${python}" test/run_transcript.py "--wrapper=${emulator}"
                   $<TARGET_FILE:milner>)
milner_glob(transcripts transcripts/*.txt)
foreach(file IN LISTS transcripts)
  milner_add_test("${file}" ${run_transcript} "test/${file}")
endforeach()

file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md"
     "${PROJECT_SOURCE_DIR}/docs/*.md")
milner_add_test(docs ${run_transcript} ${pages})

if(EMSCRIPTEN)
  milner_glob(page_tests web/*_test.mjs)
  foreach(file IN LISTS page_tests)
    milner_add_test("${file}" node "test/${file}" "${PROJECT_BINARY_DIR}/milner.html")
  endforeach()
endif()

# A build for another C library or processor has no Check to link, and no prompt to test.
if(NOT MILNER_READLINE)
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
add_compile_definitions(_GNU_SOURCE _DARWIN_C_SOURCE)

milner_glob(support_sources support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC . support)
target_link_libraries(test_support PUBLIC milner_core PkgConfig::CHECK)

milner_glob(check_tests unit/*_test.c property/*_test.c)
if(APPLE)
  list(REMOVE_ITEM check_tests unit/allocation_test.c)
endif()
foreach(file IN LISTS check_tests)
  get_filename_component(target "${file}" NAME_WE)
  add_executable(${target} "${file}")
  target_link_libraries(${target} PRIVATE test_support)
  milner_add_test("${file}" ${target})
endforeach()

milner_glob(python_tests property/*_test.py terminal/*_test.py cli/*_test.py)
foreach(file IN LISTS python_tests)
  milner_add_test("${file}" "${python}" "test/${file}" $<TARGET_FILE:milner>)
endforeach()

if(NOT MILNER_SANITIZE AND NOT MILNER_GC_STRESS AND NOT MILNER_FUZZ)
  milner_add_test(install "${python}" test/install_test.py "${CMAKE_COMMAND}"
                  "${PROJECT_BINARY_DIR}")
endif()

# The rest replace functions with the linker's --wrap, which Apple's lacks.
if(APPLE)
  return()
endif()

target_include_directories(allocation_test PRIVATE "${PROJECT_SOURCE_DIR}/src")
foreach(function malloc calloc realloc aligned_alloc strdup mmap)
  target_link_options(allocation_test PRIVATE -Wl,--wrap=${function})
endforeach()

# Without libFuzzer a fuzz target replays its seeds, as an ordinary test.
milner_glob(fuzz_targets fuzz/*_fuzz.c)
milner_glob(seeds fuzz/seeds/*)
list(TRANSFORM seeds PREPEND test/)
add_library(fuzz_support STATIC fuzz/harness.c fuzz/replay.c)
target_link_libraries(fuzz_support PUBLIC milner_core)
foreach(function open fopen mkstemp mkostemp)
  target_link_options(fuzz_support INTERFACE -Wl,--wrap=${function})
endforeach()
foreach(file IN LISTS fuzz_targets)
  get_filename_component(target "${file}" NAME_WE)
  add_executable(${target} "${file}")
  target_link_libraries(${target} PRIVATE fuzz_support)
  if(MILNER_FUZZ)
    target_sources(${target} PRIVATE fuzz/mutate.c)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  endif()
  milner_add_test("${file}" ${target} ${seeds})
endforeach()

# The features that test/blame/fit.py fits the ranking of type errors on.
add_executable(blame_features blame/features.c)
target_include_directories(blame_features PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(blame_features PRIVATE milner_core)
target_link_options(blame_features PRIVATE -Wl,--wrap=blame_explain)
add_executable(blame_trees blame/trees.c)
target_link_libraries(blame_trees PRIVATE milner_core)
