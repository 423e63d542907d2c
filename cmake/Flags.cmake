# The language, the warnings and the checking modes, for every target.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# With only POSIX declared, a call of one system's extension does not compile on any.
add_compile_definitions(_XOPEN_SOURCE=700)
add_compile_options(-Werror=implicit-function-declaration)
# A fused multiply-add rounds differently, so floats would print differently on ARM.
add_compile_options(-ffp-contract=off)

# Fields left out of an initialiser are zero, and the code relies on that throughout.
add_compile_options(
  -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat-security -Wvla -Wundef
  -Wpointer-arith -Wwrite-strings -Wimplicit-fallthrough -Wno-missing-field-initializers)
if(MILNER_WERROR)
  add_compile_options(-Werror)
endif()

if(MILNER_SANITIZE OR MILNER_FUZZ)
  add_compile_options(-O1 -g1 -UNDEBUG -fno-omit-frame-pointer -foptimize-sibling-calls
                      -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(MILNER_SANITIZE)
endif()
if(MILNER_FUZZ)
  # Tracing comparisons takes a third of the time, to find words that the dictionary has already.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()
if(MILNER_GC_STRESS)
  add_compile_definitions(MILNER_GC_STRESS)
endif()
if(MILNER_CHECK_SHAPES)
  add_compile_definitions(MILNER_CHECK_SHAPES)
endif()
